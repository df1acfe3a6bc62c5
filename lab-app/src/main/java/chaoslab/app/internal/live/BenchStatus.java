package chaoslab.app.internal.live;

import static java.util.stream.Collectors.joining;

import chaoslab.app.internal.task.Command;
import chaoslab.app.internal.task.TaskResult;
import chaoslab.app.internal.task.RunContext;
import chaoslab.app.internal.task.Task;
import chaoslab.protocol.internal.board.TelemetryChannel;
import chaoslab.protocol.internal.board.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Connects, which switches every output off, and says what is there. */
@Command(name = "status", title = "Bench status", summary = "", example = "")
public record BenchStatus() implements Task {
    @Override
    public TaskResult run(RunContext context) {
        Map<Role, Map<TelemetryChannel, Double>> telemetry = context.bench().telemetry();
        List<TaskResult.Line> lines = new ArrayList<>();
        context.bench()
                .inventory()
                .forEach(entry -> lines.add(new TaskResult.Line(
                        entry.role(),
                        entry.maker() + " " + entry.model() + ", serial " + entry.serial() + ": connected")));
        telemetry.forEach((role, readings) -> lines.add(new TaskResult.Line(
                role.label() + "'s supplies",
                readings.entrySet().stream()
                        .map(each -> each.getKey() + " " + each.getKey().unit().format(each.getValue()))
                        .collect(joining(", ")))));
        return new TaskResult(Map.of(), lines, List.of());
    }
}
