package chaoslab.instruments.internal.generator;

import static java.nio.ByteOrder.BIG_ENDIAN;

import chaoslab.core.internal.masking.BitPattern;
import chaoslab.instruments.internal.session.Scpi;
import chaoslab.instruments.internal.session.Setting;
import java.util.List;

/** Keysight 33500B and 33600A, which have PRBS and band-limited noise built in. */
final class Keysight33500 implements GeneratorDialect {
    private static final Table.Memory MEMORY = new Table.Memory(65_536, 1, 2e-3);
    private static final String TABLE = "CHAOS";

    @Override
    public Table.Memory memory() {
        return MEMORY;
    }

    @Override
    public boolean generates(BitPattern pattern) {
        return pattern.prbs().isPresent();
    }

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
        } else if (stimulus instanceof Stimulus.Data data && generates(data.pattern())) {
            settings.add(Setting.word(source + ":FUNC", "PRBS"));
            settings.add(Setting.word(
                    source + ":FUNC:PRBS:DATA",
                    "PN" + data.pattern().prbs().orElseThrow().order()));
            settings.add(Setting.real(source + ":FUNC:PRBS:BRAT", data.bitRate()));
        } else {
            Table table = Table.of(stimulus, MEMORY);
            settings.addAll(List.of(
                    Setting.action(source + ":DATA:VOL:CLE"),
                    Setting.word(":FORM:BORD", "NORM"),
                    Setting.upload(source + ":DATA:ARB:DAC " + TABLE + ",", table.codes(BIG_ENDIAN, level ->
                            (int) Math.round(Short.MAX_VALUE * level))),
                    Setting.word(source + ":FUNC:ARB", TABLE),
                    Setting.word(source + ":FUNC", "ARB"),
                    Setting.word(source + ":FUNC:ARB:FILT", "OFF"),
                    Setting.real(source + ":FUNC:ARB:SRAT", table.sampleRate())));
        }
        settings.add(Setting.real(source + ":VOLT", stimulus.swing()));
        settings.add(Setting.real(source + ":VOLT:OFFS", stimulus.middle()));
        return settings;
    }
}
