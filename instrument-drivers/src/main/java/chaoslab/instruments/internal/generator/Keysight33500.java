package chaoslab.instruments.internal.generator;

import chaoslab.instruments.internal.session.Scpi;
import chaoslab.instruments.internal.session.Setting;
import java.util.List;

/** Keysight 33500B and 33600A, which have PRBS and band-limited noise built in. */
final class Keysight33500 implements GeneratorDialect {
    @Override
    public List<Setting> prepare(Scpi scpi, int channel, double load, Stimulus stimulus) {
        String source = ":SOUR" + channel;
        List<Setting> settings = GeneratorDialect.cleanSlate(
                channel, load, "AM", "FM", "PM", "FSK", "BPSK", "PWM", "SUM", "SWE", "BURS");
        if (stimulus instanceof Stimulus.Noise noise) {
            settings.add(Setting.word(source + ":FUNC", "NOIS"));
            settings.add(Setting.real(source + ":FUNC:NOIS:BAND", noise.bandwidth()));
            settings.add(Setting.word(source + ":VOLT:UNIT", "VRMS"));
            settings.add(Setting.real(source + ":VOLT", noise.rms()));
            settings.add(Setting.real(source + ":VOLT:OFFS", 0));
            return settings;
        }
        settings.add(Setting.word(source + ":VOLT:UNIT", "VPP"));
        if (stimulus instanceof Stimulus.Clock clock) {
            settings.add(Setting.word(source + ":FUNC", "SQU"));
            settings.add(Setting.real(source + ":FREQ", clock.hertz()));
            settings.add(Setting.real(source + ":FUNC:SQU:DCYC", 50));
        } else if (stimulus instanceof Stimulus.Data data) {
            settings.add(Setting.word(source + ":FUNC", "PRBS"));
            settings.add(Setting.word(source + ":FUNC:PRBS:DATA", "PN15"));
            settings.add(Setting.real(source + ":FUNC:PRBS:BRAT", data.bitRate()));
        }
        settings.add(Setting.real(source + ":VOLT", stimulus.swing()));
        settings.add(Setting.real(source + ":VOLT:OFFS", stimulus.middle()));
        return settings;
    }
}
