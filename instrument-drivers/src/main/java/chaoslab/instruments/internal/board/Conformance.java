package chaoslab.instruments.internal.board;

import static java.nio.charset.StandardCharsets.US_ASCII;

import chaoslab.core.internal.text.Text;
import chaoslab.instruments.error.InstrumentException;
import chaoslab.instruments.internal.scpi.Numbers;
import chaoslab.instruments.internal.scpi.ScpiSession;
import chaoslab.instruments.internal.scpi.Setting;
import chaoslab.protocol.internal.board.BoardProtocol;
import chaoslab.protocol.internal.board.MonitorSource;
import chaoslab.protocol.internal.scpi.Replies;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/**
 * The board protocol as a list of checks. A step is a command, or a query with the answer that it must get: a number,
 * which may be rounded, or else a pattern.
 */
public final class Conformance {
    private static final String NO_ERROR = "SYST:ERR? -> \\+?0,.*";
    private static final double ROUNDING = 1e-3;

    /** @param failure what was wrong; empty if it passed */
    public record Verdict(String check, boolean passed, String failure) {}

    private record Check(String name, List<String> steps) {
        Check(String name, String... steps) {
            this(name, List.of(steps));
        }
    }

    private Conformance() {}

    /** Resets the board before each check and after the last. */
    public static List<Verdict> run(ScpiSession board, DoubleConsumer progress) {
        List<Check> checks = Stream.of(identity(), syntax(), settings(), errors(), status())
                .flatMap(List::stream)
                .toList();
        List<Verdict> verdicts = new ArrayList<>();
        for (Check check : checks) {
            progress.accept((double) verdicts.size() / checks.size());
            String failure = failureOf(board, check);
            verdicts.add(new Verdict(check.name, failure.isEmpty(), failure));
        }
        board.send("*RST");
        return verdicts;
    }

    private static List<Check> identity() {
        return List.of(
                new Check("identity", "*IDN? -> [^,]+,[^,]+,[^,]+,[^,]+"),
                new Check("versions", "SYST:PROT? -> [1-9]\\d*", "SYST:VERS? -> 1999\\.0"),
                new Check("self-test", "*TST? -> \\+?0"),
                new Check(
                        "supplies",
                        "MEAS:VOLT:VCC? -> 5 +- 0.5",
                        "MEAS:VOLT:VEE? -> -5 +- 0.5",
                        "MEAS:CURR:VCC? -> 0.5 +- 0.5",
                        "MEAS:CURR:VEE? -> -0.5 +- 0.5"),
                new Check("references", "MEAS:VOLT:VP? -> 1 +- 0.25", "MEAS:VOLT:VN? -> -1 +- 0.25"));
    }

    private static List<Check> syntax() {
        return List.of(
                new Check("any case, short or long", "map:gamma -1.25", ":MAP:GAMM? -> -1.25", "Map:Gamma? -> -1.25"),
                new Check("optional parts", "MON Z", "MONITOR1:SOURCE? -> Z", "SYST:ERR:NEXT? -> \\+?0,.*"),
                new Check("white space and CR", "  MAP:BETA \t 0.25 \r", "", "MAP:BETA? -> 0.25"),
                new Check(
                        "forms of numbers",
                        "MAP:BETA +2.5E-1",
                        "MAP:BETA? -> 0.25",
                        "MAP:BETA .75",
                        "MAP:BETA? -> 0.75"),
                new Check(
                        "compound messages",
                        "MAP:GAIN:A -1.25;*WAI;B 0.5;:MON2 Y",
                        "MAP:GAIN:A? -> -1.25",
                        "MAP:GAIN:B? -> 0.5",
                        "MON2?;:MAP:RUN?;*OPC? -> Y;0;1"),
                new Check("a message of 256 bytes", "MAP:BETA" + " ".repeat(243) + "0.25", "MAP:BETA? -> 0.25"));
    }

    private static List<Check> settings() {
        List<Check> checks = new ArrayList<>(List.of(
                new Check(
                        "reset",
                        "MAP:RUN ON;MIX LOOP;BETA 0.1;:MON3 X",
                        "*RST",
                        "MAP:RUN?;MIX?;:MON1?;:MON2?;:MON3? -> 0;OUTP;OFF;OFF;OFF",
                        "MAP:BETA? -> 0.5 +- 0.1"),
                new Check("role", "MAP:ROLE RESPONSE", "MAP:ROLE? -> RESP", "MAP:ROLE DRIV", "MAP:ROLE? -> DRIV"),
                new Check("run", "MAP:RUN ON", "MAP:RES", "MAP:RUN? -> 1", "MAP:RUN 0", "MAP:RUN? -> 0"),
                new Check("mixing", "MAP:MIX LOOP", "MAP:MIX? -> LOOP", "MAP:MIX OUTPUT", "MAP:MIX? -> OUTP")));
        for (int number = 1; number <= BoardProtocol.MONITORS; number++) {
            String header = "MON" + number;
            checks.add(new Check(
                    "monitor " + number,
                    Stream.of(MonitorSource.values())
                            .flatMap(tap -> Stream.of(
                                    header + " " + tap.word(), header + "? -> " + Replies.shortForm(tap.word())))
                            .toList()));
        }
        BoardProtocol.PARAMETERS.forEach((parameter, header) -> checks.add(new Check(
                "parameter " + parameter.key(),
                header + " 0.375",
                header + "? -> 0.375",
                header + "? MAX -> " + parameter.max(),
                header + " MIN",
                header + "? -> " + parameter.min(),
                header + " " + (parameter.max() + 0.5),
                "SYST:ERR? -> -222,.*",
                header + "? -> " + parameter.min(),
                header + " DEF",
                header + "? -> " + parameter.nominal() + " +- 0.1")));
        return checks;
    }

    private static List<Check> errors() {
        List<Check> checks = new ArrayList<>(Stream.of(
                        "101 MAP&RUN ON",
                        "102 MAP::RUN ON",
                        "104 MAP:BETA HALF",
                        "108 MAP:BETA 0,5",
                        "109 MAP:BETA",
                        "112 MAP:ABCDEFGHIJKLM 1",
                        "113 MAP:GAM?",
                        "114 MON4 X",
                        "121 MAP:BETA 0.5.1",
                        "138 MAP:BETA 0.5V",
                        "224 MAP:ROLE BOTH")
                .map(line -> new Check(
                        "error -" + line.substring(0, 3),
                        line.substring(4),
                        "SYST:ERR? -> -" + line.substring(0, 3) + ",\".+\""))
                .toList());
        checks.add(new Check("error -440", "*IDN?;*OPC? -> [^;]+", "SYST:ERR? -> -440,.*"));
        checks.add(new Check(
                "an error ends its message",
                "MON1 X;NONSENSE;:MON2 Y",
                "MON1?;:MON2? -> X;OFF",
                "SYST:ERR? -> -113,.*"));
        checks.add(new Check(
                "errors queue in order",
                "NONSENSE",
                "MAP:BETA 2",
                "*RST",
                "SYST:ERR:COUN? -> 2",
                "SYST:ERR? -> -113,.*",
                "SYST:ERR? -> -222,.*"));
        checks.add(new Check(
                "queue overflow",
                Stream.of(
                                Collections.nCopies(17, "NONSENSE"),
                                Collections.nCopies(15, "SYST:ERR? -> -113,.*"),
                                List.of("SYST:ERR? -> -350,.*"))
                        .flatMap(List::stream)
                        .toList()));
        return checks;
    }

    private static List<Check> status() {
        return List.of(
                new Check("operation complete", "*OPC? -> 1", "*OPC", "*ESR? -> 1", "*ESR? -> 0"),
                new Check("event bits", "NONSENSE", "*ESR? -> 32", "MAP:BETA 2", "*ESR? -> 16", "*CLS"),
                new Check(
                        "status byte",
                        "*STB? -> 0",
                        "NONSENSE",
                        "*STB? -> 4",
                        "*ESE 32",
                        "*STB? -> 36",
                        "*SRE 96",
                        "*SRE? -> 32",
                        "*ESE? -> 32",
                        "*STB? -> 100",
                        "*CLS",
                        "*STB? -> 0"));
    }

    private static String failureOf(ScpiSession board, Check check) {
        List<String> steps = Stream.of(List.of("*RST", "*ESE 0", "*SRE 0", "*CLS"), check.steps, List.of(NO_ERROR))
                .flatMap(List::stream)
                .toList();
        String lastCommand = "";
        try {
            for (String step : steps) {
                String[] parts = step.split(" -> ", 2);
                if (parts.length == 1) {
                    board.send("", step.getBytes(US_ASCII));
                    lastCommand = step.strip();
                    continue;
                }
                String reply = board.query(parts[0]);
                if (matches(reply, parts[1])) continue;
                board.markOutOfSync();
                return "after " + Text.quote(lastCommand) + ", " + Text.quote(parts[0]) + " was answered "
                        + Text.quote(reply) + ", not "
                        + Text.quote(parts[1].replace(".*", "...").replace("\\+?", ""));
            }
            return "";
        } catch (InstrumentException fault) {
            if (!fault.isRetryable()) throw fault;
            return fault.problem();
        }
    }

    private static boolean matches(String reply, String wanted) {
        String[] parts = wanted.split(" \\+- ", 2);
        OptionalDouble number = Numbers.parse(parts[0]);
        return number.isEmpty()
                ? reply.matches(wanted)
                : Setting.near(
                        reply, number.getAsDouble(), parts.length == 1 ? ROUNDING : Double.parseDouble(parts[1]));
    }
}
