package chaoslab.instruments.internal.generator;

import chaoslab.instruments.internal.scpi.Numbers;
import chaoslab.instruments.internal.scpi.ScpiSession;
import chaoslab.instruments.internal.scpi.Setting;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;

/** Tektronix AFG3000C and AFG31000. Each channel plays from its own edit memory, so no stored waveform is overwritten. */
final class TektronixAfg implements GeneratorDialect {
    /** From 16,384 points the fast models slow their clock. */
    private static final ArbitraryWaveform.Memory MEMORY = new ArbitraryWaveform.Memory(16_380, 4, 0.04, false);

    private static final int MIDDLE_CODE = 8191;

    @Override
    public ArbitraryWaveform.Memory memory() {
        return MEMORY;
    }

    @Override
    public Optional<String> alignment() {
        return Optional.of(":SOUR1:PHAS:INIT");
    }

    @Override
    public List<Setting> afterReset(int channel) {
        String source = ":SOUR" + channel;
        return List.of(
                Setting.action(source + ":COMB:FEED \"\""),
                Setting.flag(source + ":FREQ:CONC", false),
                Setting.flag(source + ":VOLT:CONC", false),
                Setting.action(source + ":FREQ:MODE CW"));
    }

    @Override
    public List<Setting> prepare(ScpiSession scpi, int channel, double load, Stimulus stimulus) {
        String source = ":SOUR" + channel;
        List<Setting> settings = GeneratorDialect.clearModes(
                channel, Setting.real(":OUTP" + channel + ":IMP", load), "AM", "FM", "PM", "FSK", "PWM", "BURS");
        if (stimulus instanceof Stimulus.Steady level) {
            settings.addAll(GeneratorDialect.steady(source, level));
            return settings;
        }
        double swing = stimulus.swing();
        if (stimulus instanceof Stimulus.Clock clock) {
            settings.addAll(
                    List.of(Setting.word(source + ":FUNC", "SQU"), Setting.real(source + ":FREQ", clock.hertz())));
        } else {
            ArbitraryWaveform table = ArbitraryWaveform.of(stimulus, MEMORY);
            swing = table.swing();
            settings.addAll(play(channel, table));
        }
        // A unit that was picked on the panel wins over the remote one, so the amplitude carries its own.
        settings.add(Setting.word(source + ":VOLT:UNIT", "VPP"));
        settings.add(Setting.real(source + ":VOLT", swing).sentAs(source + ":VOLT " + Numbers.format(swing) + "VPP"));
        settings.add(Setting.real(source + ":VOLT:OFFS", stimulus.middle()));
        return settings;
    }

    private static List<Setting> play(int channel, ArbitraryWaveform table) {
        String memory = "EMEM" + channel;
        String function = ":SOUR" + channel + ":FUNC";
        // Defining a memory fills it with the middle code, which a lost upload would leave. No table begins with that.
        Setting filled = new Setting(
                "",
                ":DATA:DATA:VAL? " + memory + ",1",
                "the table's start",
                reply -> Numbers.parse(reply).isPresent() && !Setting.near(reply, MIDDLE_CODE, 1));
        return List.of(
                Setting.action(":DATA:DEF " + memory + "," + table.levels().length),
                Setting.upload(":DATA:DATA " + memory + ",", table.codes(ByteOrder.BIG_ENDIAN, level ->
                        (int) Math.round(MIDDLE_CODE * (1 + level)))),
                Setting.check(":DATA:POIN? " + memory, table.levels().length, 0),
                filled.ifSupported(),
                new Setting(
                        function + " " + memory,
                        function + "?",
                        memory,
                        reply -> reply.matches("(?i)EMEM(ORY)?" + (channel == 1 ? "1?" : "2"))),
                Setting.real(":SOUR" + channel + ":FREQ", table.repeatRate()));
    }
}
