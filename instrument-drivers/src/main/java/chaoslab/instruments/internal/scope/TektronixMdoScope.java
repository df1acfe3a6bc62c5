package chaoslab.instruments.internal.scope;

import chaoslab.core.internal.waveform.Encoding;
import chaoslab.instruments.internal.scpi.ScpiSession;
import chaoslab.instruments.internal.scpi.Setting;
import java.util.List;

/** Tektronix MDO, MSO and DPO 3000 and 4000, the 3 Series, and the TBS2000. */
final class TektronixMdoScope extends TektronixScope {
    /** A TBS2000's record does not span ten divisions, so its sample rate must be asked for. */
    enum Rate {
        FROM_TIMEBASE,
        ASKED
    }

    private final Rate rate;

    TektronixMdoScope(Rate rate) {
        super("TRIG:A", "WFMO", Encoding.INT8);
        this.rate = rate;
    }

    @Override
    Setting probe(ScopePlan.Channel channel) {
        return Setting.real("CH" + channel.number() + ":PRO:GAIN", 1 / channel.probe());
    }

    @Override
    List<Setting> input(ScopePlan.Channel channel) {
        return plainInput(channel, "MEG");
    }

    @Override
    List<Setting> horizontal(ScopePlan plan) {
        return List.of(
                Setting.real("HOR:RECO", plan.depth()).preferred(), Setting.real("HOR:SCA", plan.secondsPerDivision()));
    }

    @Override
    int depth(ScpiSession scpi, ScopePlan plan) {
        return (int) scpi.queryReal("HOR:RECO?");
    }

    @Override
    public double sampleRate(ScpiSession scpi, ScopePlan plan) {
        return rate == Rate.ASKED
                ? scpi.queryReal("HOR:SAMPLER?")
                : depth(scpi, plan) / (DIVISIONS * scpi.queryReal("HOR:SCA?"));
    }
}
