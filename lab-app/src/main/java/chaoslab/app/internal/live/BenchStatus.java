package chaoslab.app.internal.live;

import static java.util.stream.Collectors.joining;

import chaoslab.app.internal.task.Described;
import chaoslab.app.internal.task.Findings;
import chaoslab.app.internal.task.Lab;
import chaoslab.app.internal.task.Task;
import chaoslab.protocol.internal.board.Gauge;
import chaoslab.protocol.internal.board.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Connects, which switches every output off, and says what is there. */
@Described(name = "status", title = "Bench status", summary = "", example = "")
public record BenchStatus() implements Task {
    @Override
    public Findings run(Lab lab) {
        Map<Role, Map<Gauge, Double>> telemetry = lab.bench().telemetry();
        List<Findings.Line> lines = new ArrayList<>();
        lab.bench()
                .inventory()
                .forEach(entry -> lines.add(new Findings.Line(
                        entry.role(),
                        entry.maker() + " " + entry.model() + ", serial " + entry.serial() + ": connected")));
        telemetry.forEach((role, readings) -> lines.add(new Findings.Line(
                role.label() + "'s supplies",
                readings.entrySet().stream()
                        .map(each -> each.getKey() + " " + each.getKey().unit().format(each.getValue()))
                        .collect(joining(", ")))));
        return new Findings(Map.of(), lines, List.of());
    }
}
