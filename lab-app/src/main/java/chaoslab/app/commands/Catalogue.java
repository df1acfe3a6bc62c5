package chaoslab.app.commands;

import chaoslab.app.experiments.Experiments;
import chaoslab.app.job.Command;
import chaoslab.app.job.CommandDeclaration;
import chaoslab.app.plan.RunPlan;
import chaoslab.app.reproduce.Reproduce;
import chaoslab.app.store.StoredRun;
import chaoslab.app.study.Studies;
import chaoslab.app.trend.Trend;
import chaoslab.core.internal.text.NameParser;
import java.util.List;
import java.util.stream.Stream;

/** Every command but the window's, in the order of the help. */
public final class Catalogue {
    public static final List<CommandDeclaration<?>> ALL = Stream.concat(
                    Experiments.ALL.stream(),
                    Stream.of(
                                    RunPlan.class,
                                    Reproduce.class,
                                    Emulate.class,
                                    Discover.class,
                                    ScpiConsole.class,
                                    Conform.class,
                                    Resume.class,
                                    Runs.class,
                                    Trend.class,
                                    PlotRuns.class,
                                    Replay.class,
                                    Merge.class)
                            .<CommandDeclaration<?>>map(CommandDeclaration::new))
            .toList();

    /** Those that can be repeated from a run folder, and that the window and the API offer. */
    public static final List<CommandDeclaration<?>> REPEATABLE = ALL.stream()
            .filter(each -> each.command().rerun() != Command.Rerun.NEVER)
            .toList();

    private Catalogue() {}

    public static CommandDeclaration<?> repeatable(String name) {
        return NameParser.choice(
                name,
                Stream.concat(REPEATABLE.stream(), Studies.ALL.stream()).toList(),
                declaration -> declaration.command().name());
    }

    public static Command.Rerun rerunOf(StoredRun run) {
        return Stream.concat(ALL.stream(), Studies.ALL.stream())
                .map(CommandDeclaration::command)
                .filter(command -> command.name().equals(run.command()))
                .map(Command::rerun)
                .findFirst()
                .orElse(Command.Rerun.NEVER);
    }
}
