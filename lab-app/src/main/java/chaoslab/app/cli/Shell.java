package chaoslab.app.cli;

import chaoslab.app.config.BenchFile;
import chaoslab.app.config.BenchKeys;
import chaoslab.app.config.BenchSettings;
import chaoslab.app.job.CommandDeclaration;
import chaoslab.app.job.ExitStatus;
import chaoslab.app.job.Job;
import chaoslab.app.job.JobResult;
import chaoslab.app.job.JobRunner;
import chaoslab.app.job.TaskRequest;
import chaoslab.app.study.Studies;
import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.text.Text;
import chaoslab.instruments.internal.io.FileProblems;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns one command line into a job, runs it, and shows the outcome. */
final class Shell {
    private final Terminal terminal;

    Shell(Terminal terminal) {
        this.terminal = terminal;
    }

    int execute(String... arguments) {
        terminal.useJson(List.of(arguments).contains("--json"));
        CommandLine grammar = Commands.grammar(arguments);
        try {
            ParseResult line = grammar.parseArgs(arguments);
            ParseResult command = line.hasSubcommand() ? line.subcommand() : line;
            if (line.isVersionHelpRequested())
                return help(grammar.getCommandSpec().version()[0] + "\n");
            if (line.hasMatchedOption("--completion")) return help(picocli.AutoComplete.bash("chaoslab", grammar));
            if (line.isUsageHelpRequested() || command.isUsageHelpRequested())
                return help(command.commandSpec().commandLine().getUsageMessage(CommandLine.Help.Ansi.OFF));
            if (!line.hasSubcommand())
                throw new InvalidInputException(
                        "No command was given.", "Try `chaoslab characterize`, or `chaoslab --help` for the others.");
            return terminal.show(JobRunner.run(job(line, command), terminal));
        } catch (ParameterException usage) {
            return refuse(explain(usage));
        } catch (InvalidInputException bad) {
            return refuse(bad);
        }
    }

    private int help(String text) {
        terminal.print(text);
        return ExitStatus.DONE.code();
    }

    private int refuse(InvalidInputException bad) {
        return terminal.show(JobResult.failed(ExitStatus.BAD_INPUT, bad.problem(), bad.remedy()));
    }

    private static Job job(ParseResult line, ParseResult command) {
        CommandDeclaration<?> declaration = Commands.ALL.stream()
                .filter(each ->
                        each.command().name().equals(command.commandSpec().name()))
                .findFirst()
                .orElseThrow();
        Map<String, List<String>> given = new HashMap<>();
        for (ParseResult level : List.of(line, command)) {
            level.matchedOptions()
                    .forEach(option -> given.put(option.longestName().substring(2), option.stringValues()));
            level.matchedPositionals()
                    .forEach(positional ->
                            given.put(positional.paramLabel().toLowerCase(Locale.ROOT), positional.stringValues()));
        }
        TaskRequest request = Studies.request(declaration, given);
        BenchSettings settings = last(given, "bench")
                .map(FileProblems::path)
                .map(BenchFile::read)
                .orElse(BenchSettings.NONE);
        for (String assignment : given.getOrDefault("set", List.of())) {
            try {
                settings = settings.with(assignment);
            } catch (InvalidInputException bad) {
                throw bad.at("--set");
            }
        }
        settings = settings.with(last(given, "calibration")
                .map(file -> Map.of(BenchKeys.CALIBRATION.name(), file))
                .orElse(Map.of()));
        return new Job(
                request,
                settings,
                last(given, "seed").stream().mapToLong(Shell::seed).findFirst(),
                FileProblems.path(last(given, "runs").orElse("runs")),
                given.containsKey("record"),
                Job.Origin.NEW);
    }

    private static Optional<String> last(Map<String, List<String>> given, String name) {
        return given.getOrDefault(name, List.of()).stream().reduce((earlier, later) -> later);
    }

    private static long seed(String text) {
        try {
            return new BigDecimal(text.strip()).longValueExact();
        } catch (NumberFormatException | ArithmeticException notWhole) {
            throw new InvalidInputException(
                    "--seed: " + Text.quote(text) + " is not a whole number of up to 18 digits.",
                    "Give one such as 42.",
                    notWhole);
        }
    }

    private static InvalidInputException explain(ParameterException usage) {
        CommandLine.Model.CommandSpec command = usage.getCommandLine().getCommandSpec();
        String seeHelp = "See `" + command.qualifiedName() + " --help`.";
        if (!(usage instanceof UnmatchedArgumentException unmatched)
                || unmatched.getUnmatched().isEmpty())
            return new InvalidInputException(usage.getMessage() + ".", seeHelp);
        String typed = unmatched.getUnmatched().get(0);
        if (typed.startsWith("-")) {
            String name = typed.split("=", 2)[0];
            return new InvalidInputException(
                    Text.quote(name) + " is not an option of " + command.name() + ".",
                    Text.suggest(
                                    name,
                                    command.options().stream()
                                            .map(option -> option.longestName())
                                            .toList()) + " " + seeHelp);
        }
        if (command.subcommands().isEmpty())
            return new InvalidInputException(Text.quote(typed) + " is one argument too many.", seeHelp);
        return new InvalidInputException(
                Text.quote(typed) + " is not a command.",
                Text.suggest(typed, command.subcommands().keySet()) + " " + seeHelp);
    }
}
