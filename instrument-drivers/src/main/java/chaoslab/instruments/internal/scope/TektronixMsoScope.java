package chaoslab.instruments.internal.scope;

import chaoslab.core.internal.waveform.Encoding;
import chaoslab.instruments.internal.scpi.Numbers;
import chaoslab.instruments.internal.scpi.ScpiSession;
import chaoslab.instruments.internal.scpi.Setting;
import java.util.Arrays;
import java.util.List;

/** Tektronix 2, 4 and 5 Series MSO, on which the sample rate and the record's length are set, and the timebase follows. */
final class TektronixMsoScope extends TektronixScope {
    /** Of the probes that the scope has sensed. They cannot be set, so the external attenuation makes up the rest. */
    private final double[] probeGains;

    TektronixMsoScope(int channels, Encoding encoding) {
        super("TRIG:A", "WFMO", encoding);
        probeGains = new double[channels];
    }

    @Override
    public void adapt(ScpiSession scpi) {
        super.adapt(scpi);
        Arrays.setAll(probeGains, i -> probeGain(scpi, i + 1));
    }

    /** A model that senses no probes may lack the query, but one lost reply must not be taken for that. */
    private static double probeGain(ScpiSession scpi, int channel) {
        String query = "CH" + channel + ":PRO:GAIN?";
        return scpi.queryIfKnown(query)
                .or(() -> scpi.queryIfKnown(query))
                .map(reply -> Numbers.parse(reply).orElseThrow(() -> scpi.unexpected(query, reply)))
                .orElse(1.0);
    }

    @Override
    Setting display(int channel, boolean on) {
        return Setting.flag("DIS:GLO:CH" + channel + ":STATE", on);
    }

    @Override
    Setting probe(ScopePlan.Channel channel) {
        return Setting.real(
                "CH" + channel.number() + ":PROBEF:EXTA", channel.probe() * probeGains[channel.number() - 1]);
    }

    @Override
    List<Setting> input(ScopePlan.Channel channel) {
        return plainInput(channel, "1E6");
    }

    @Override
    List<Setting> horizontal(ScopePlan plan) {
        return List.of(
                Setting.word("HOR:MODE", "MAN"),
                Setting.real("HOR:MODE:SAMPLER", plan.depth() / (DIVISIONS * plan.secondsPerDivision()))
                        .preferred(),
                Setting.real("HOR:MODE:RECO", plan.depth()).preferred());
    }

    @Override
    int depth(ScpiSession scpi, ScopePlan plan) {
        return (int) scpi.queryReal("HOR:MODE:RECO?");
    }

    @Override
    public double sampleRate(ScpiSession scpi, ScopePlan plan) {
        return scpi.queryReal("HOR:MODE:SAMPLER?");
    }
}
