package chaoslab.app.job;

import chaoslab.app.report.HtmlReport;
import chaoslab.app.report.Section;
import chaoslab.app.store.Json;
import chaoslab.app.store.ProgramVersion;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** A finished job as one page: its summary, its sections, and how it was taken. */
final class JobReport {
    private static final String EMULATED =
            "Emulated: these results come from emulated boards and virtual instruments, not from hardware.";

    private JobReport() {}

    static String html(RunContext context, TaskResult taskResult) {
        List<Section> sections = new ArrayList<>();
        sections.add(new Section(
                "Summary",
                List.of(),
                List.of(Section.Table.of(
                        taskResult.summary(), line -> List.of(line.label(), line.text()), "Figure", "Result")),
                List.of()));
        sections.addAll(taskResult.sections());
        List<Section.Table> setup = new ArrayList<>();
        context.openedBench()
                .ifPresent(bench -> setup.add(Section.Table.of(
                        bench.snapshot(),
                        entry -> List.of(entry.role(), entry.maker(), entry.model(), entry.serial(), entry.firmware()),
                        "Role",
                        "Maker",
                        "Model",
                        "Serial",
                        "Firmware")));
        Map<String, Object> given = new LinkedHashMap<>();
        context.request().parameters(Json.tree(taskResult.result())).forEach((name, value) -> {
            if (value != null) given.put(name, value instanceof JsonNode found ? found.asText() : value);
        });
        given.putAll(context.job().settings().texts());
        setup.add(Section.Table.of(
                given.entrySet(),
                entry -> List.of(entry.getKey(), entry.getValue().toString()),
                "Parameter or setting",
                "Value (SI unless it has a unit)"));
        sections.add(new Section("How it was taken", List.of(), setup, List.of()));
        String byline = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm 'UTC'", Locale.ROOT)
                        .withZone(ZoneOffset.UTC)
                        .format(context.started())
                + ", chaoslab " + ProgramVersion.current() + ", seed "
                + context.job().seed();
        return HtmlReport.of(
                context.job().command().title(),
                taskResult.headline(),
                byline,
                Stream.concat(context.emulated() ? Stream.of(EMULATED) : Stream.empty(), context.notices().stream())
                        .toList(),
                sections);
    }
}
