package chaoslab.instruments.internal.generator;

import chaoslab.instruments.internal.scpi.ScpiSession;
import chaoslab.instruments.internal.scpi.Setting;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Rigol DG1000Z. */
final class RigolDg implements GeneratorDialect {
    private static final ArbitraryWaveform.Memory MEMORY = new ArbitraryWaveform.Memory(32_768, 1, 2e-3, false);
    private static final int PACKET_BYTES = 32_768;

    @Override
    public ArbitraryWaveform.Memory memory() {
        return MEMORY;
    }

    @Override
    public Optional<String> alignment() {
        return Optional.of(":SOUR1:PHAS:SYNC");
    }

    @Override
    public List<Setting> afterReset(int channel) {
        String source = ":SOUR" + channel;
        return List.of(
                Setting.word(source + ":TRACK", "OFF"),
                Setting.flag(":COUP", false),
                Setting.flag(source + ":HARM", false),
                Setting.word(":OUTP" + channel + ":MODE", "NORM"));
    }

    @Override
    public List<Setting> prepare(ScpiSession scpi, int channel, double load, Stimulus stimulus) {
        String source = ":SOUR" + channel;
        List<Setting> settings = GeneratorDialect.clearModes(
                channel, Setting.real(":OUTP" + channel + ":LOAD", load), "MOD", "SUM", "SWE", "BURS");
        if (stimulus instanceof Stimulus.Steady level) {
            settings.addAll(GeneratorDialect.steady(source, level));
            return settings;
        }
        settings.add(Setting.word(source + ":VOLT:UNIT", "VPP"));
        double swing = stimulus.swing();
        if (stimulus instanceof Stimulus.Clock clock) {
            settings.addAll(List.of(
                    Setting.word(source + ":FUNC", "SQU"),
                    Setting.real(source + ":FREQ", clock.hertz()),
                    Setting.real(source + ":FUNC:SQU:DCYC", 50)));
        } else {
            ArbitraryWaveform table = ArbitraryWaveform.of(stimulus, MEMORY);
            swing = table.swing();
            // The other mode would stretch the table by interpolation, and slope its edges.
            Setting pointByPoint = Setting.word(source + ":FUNC:ARB:MODE", "SRAT");
            settings.add(pointByPoint);
            // An upload can be lost without a word, so the old table is first given a length that no new one has.
            settings.add(Setting.action(source + ":DATA:POIN VOLATILE,8").ifSupported());
            byte[] codes = table.codes(ByteOrder.LITTLE_ENDIAN, level -> (int) Math.round(0x3fff * (level + 1) / 2));
            for (int from = 0; from < codes.length; from += PACKET_BYTES) {
                int to = Math.min(codes.length, from + PACKET_BYTES);
                settings.add(Setting.upload(
                        source + ":TRAC:DATA:DAC16 VOLATILE," + (to < codes.length ? "CON," : "END,"),
                        Arrays.copyOfRange(codes, from, to)));
            }
            // The first command after an upload may be ignored, so it is one that has been sent before.
            settings.add(pointByPoint);
            settings.add(Setting.check(source + ":DATA:POIN? VOLATILE", table.levels().length, 0)
                    .ifSupported());
            settings.add(Setting.real(source + ":FUNC:ARB:SRAT", table.sampleRate()));
        }
        settings.add(Setting.real(source + ":VOLT", swing));
        settings.add(Setting.real(source + ":VOLT:OFFS", stimulus.middle()));
        return settings;
    }
}
