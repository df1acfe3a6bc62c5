package chaoslab.app.commands;

import chaoslab.app.experiments.Experiments;
import chaoslab.app.job.CommandDeclaration;
import chaoslab.app.plan.RunPlan;
import chaoslab.app.reproduce.Reproduce;
import chaoslab.core.internal.text.NameParser;
import java.util.List;
import java.util.stream.Stream;

/** Every task that leaves a run folder, and so can be repeated from one. */
public final class RepeatableCommands {
    public static final List<CommandDeclaration<?>> ALL = Stream.concat(
                    Experiments.ALL.stream(),
                    Stream.of(RunPlan.class, Reproduce.class).<CommandDeclaration<?>>map(CommandDeclaration::new))
            .toList();

    private RepeatableCommands() {}

    public static CommandDeclaration<?> named(String name) {
        return NameParser.choice(name, ALL, declaration -> declaration.command().name());
    }
}
