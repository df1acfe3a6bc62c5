package chaoslab.app.commands;

import static java.util.stream.Collectors.toCollection;

import chaoslab.app.job.Command;
import chaoslab.app.job.Endpoints;
import chaoslab.app.job.ExitStatus;
import chaoslab.app.job.Param;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.Task;
import chaoslab.app.job.TaskResult;
import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.text.Text;
import chaoslab.instruments.internal.bench.Connection;
import chaoslab.instruments.internal.board.Board;
import chaoslab.instruments.internal.board.Conformance;
import chaoslab.instruments.internal.generator.GeneratorModels;
import chaoslab.instruments.internal.scpi.Endpoint;
import chaoslab.instruments.internal.scpi.Identity;
import chaoslab.instruments.internal.scpi.ScpiSession;
import java.util.ArrayList;
import java.util.List;

@Command(
        name = "conform",
        summary =
                "Check a board's firmware against the board protocol. It resets the board, and then puts its settings back.",
        example = "ASRL/dev/ttyUSB0::INSTR")
public record Conform(
        @Param(help = "The board's address, or its role on the bench", positional = true)
        String address) implements Task {
    private record Result(String board, boolean passed, List<Conformance.Verdict> checks) {}

    @Override
    public TaskResult run(RunContext context) {
        Endpoint endpoint = Endpoints.of(context.settings(), context.seed()).find(address);
        try (Connection connection = Connection.open(endpoint, context::notice)) {
            ScpiSession board = connection.scpi();
            Identity identity = board.identity();
            if (identity.emulated()) context.markEmulated();
            if (context.settings()
                    .scopeModels()
                    .errorQueue(identity)
                    .or(() -> GeneratorModels.errorQueue(identity))
                    .isPresent())
                throw new InvalidInputException(
                        Text.quote(identity.toString()) + " is not a board, so it was not reset.",
                        "Give a board's address.");
            List<Conformance.Verdict> verdicts = Board.preserving(
                    board, () -> Conformance.run(board, share -> context.progress("Checking the board", share)));
            List<TaskResult.Line> lines = verdicts.stream()
                    .filter(verdict -> !verdict.passed())
                    .map(verdict -> new TaskResult.Line("Failed", verdict.check() + ": " + verdict.failure()))
                    .collect(toCollection(ArrayList::new));
            boolean passed = lines.isEmpty();
            lines.add(new TaskResult.Line(
                    "Passed", (verdicts.size() - lines.size()) + " of " + verdicts.size() + " checks on " + identity));
            return new TaskResult(
                    new Result(identity.toString(), passed, verdicts),
                    lines,
                    List.of(),
                    passed ? ExitStatus.DONE : ExitStatus.LIMIT_FAILED);
        }
    }
}
