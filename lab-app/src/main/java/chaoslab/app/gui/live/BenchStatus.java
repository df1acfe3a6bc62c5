package chaoslab.app.gui.live;

import static java.util.stream.Collectors.joining;

import chaoslab.app.job.Command;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.Task;
import chaoslab.app.job.TaskResult;
import chaoslab.protocol.internal.board.Role;
import chaoslab.protocol.internal.board.TelemetryChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Connects, which switches every output off, and says what is there. */
@Command(name = "status", title = "Bench status", summary = "", example = "")
public record BenchStatus() implements Task {
    @Override
    public TaskResult run(RunContext context) {
        Map<Role, Map<TelemetryChannel, Double>> telemetry =
                context.bench().boards().telemetry();
        List<TaskResult.Line> lines = new ArrayList<>();
        context.bench()
                .snapshot()
                .forEach(entry -> lines.add(new TaskResult.Line(
                        entry.role(), entry.maker() + " " + entry.model() + ", serial " + entry.serial())));
        telemetry.forEach((role, readings) -> lines.add(new TaskResult.Line(
                role.label() + "'s supplies",
                readings.entrySet().stream()
                        .map(each -> each.getKey() + " " + each.getKey().unit().format(each.getValue()))
                        .collect(joining(", ")))));
        return new TaskResult(Map.of(), lines, List.of());
    }
}
