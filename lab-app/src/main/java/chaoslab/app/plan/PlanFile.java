package chaoslab.app.plan;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import chaoslab.app.config.BenchFile;
import chaoslab.app.config.BenchKeys;
import chaoslab.app.config.BenchSettings;
import chaoslab.app.experiments.Experiments;
import chaoslab.app.job.CommandDeclaration;
import chaoslab.app.job.ParameterSpec;
import chaoslab.app.job.Task;
import chaoslab.app.job.TaskRequest;
import chaoslab.app.study.ResultPaths;
import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.conditions.Condition;
import chaoslab.core.internal.text.NameParser;
import chaoslab.instruments.internal.io.TomlFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** Reads a plan, and checks all that can be checked without a bench. */
final class PlanFile {
    private static final int FORMAT_VERSION = 1;
    private static final int MOST_STEPS = 2000;
    private static final String CLOCK = BenchKeys.CLOCK_FREQUENCY.name();

    private final TomlFile toml;
    private final Path home;

    private record Entry(TomlTable table, String place) {}

    private PlanFile(TomlFile toml, Path home) {
        this.toml = toml;
        this.home = home;
    }

    /** @param home the file from whose folder the plan's paths count */
    static Plan read(Path file, Path home) {
        PlanFile reader = new PlanFile(TomlFile.read(file, "plan", FORMAT_VERSION), home);
        StringBuilder title = new StringBuilder();
        List<Plan.Step> steps = new ArrayList<>();
        reader.toml.each(reader.toml.root(), (key, value) -> {
            switch (NameParser.choice(
                    key.replaceFirst("(?i)^steps$|^step\\..*", "step"), List.of("version", "title", "step"))) {
                case "title" -> title.append(TomlFile.single(value));
                case "step" ->
                    reader.entries(value, "step").forEach(entry -> steps.addAll(reader.steps(entry, steps.size())));
                default -> {}
            }
        });
        if (steps.isEmpty())
            throw new InvalidInputException(
                    file + " has no steps.", "Add a [[step]] with a command, as docs/plans.md shows.");
        return new Plan(title.isEmpty() ? home.getFileName().toString() : title.toString(), steps, reader.toml.text());
    }

    /** One for each combination of the entry's sweeps. */
    private List<Plan.Step> steps(Entry entry, int before) {
        List<CommandDeclaration<?>> command = new ArrayList<>();
        toml.each(entry.table, (key, value) -> {
            if (key.equalsIgnoreCase("command")) command.add(Experiments.named(TomlFile.single(value)));
        });
        if (command.isEmpty())
            throw new InvalidInputException("This step has no command.", "Add one, such as command = \"sync\".")
                    .at(entry.place);
        CommandDeclaration<?> declaration = command.get(0);
        Map<String, List<String>> given = new HashMap<>();
        Map<String, List<String>> sweeps = new LinkedHashMap<>();
        List<Entry> limits = new ArrayList<>();
        List<String> keys = Stream.concat(
                        Stream.of("command", "name", "limit", CLOCK),
                        declaration.fields().stream().map(ParameterSpec::name).filter(name -> !name.equals("shard")))
                .toList();
        toml.each(entry.table, (typed, value) -> {
            boolean swept = typed.matches("(?i)sweep\\..+");
            String key = NameParser.choice(
                    swept
                            ? typed.substring("sweep.".length())
                            : typed.replaceFirst("(?i)^limits$|^limit\\..*", "limit"),
                    swept ? keys.subList(3, keys.size()) : keys);
            if (key.equals("limit")) limits.addAll(entries(value, "step.limit"));
            else if (key.equals("name") || key.equals("command")) given.put(key, List.of(TomlFile.single(value)));
            else (swept ? sweeps : given).put(key, values(declaration, key, value, swept));
        });
        List<Plan.Step> steps = new ArrayList<>();
        for (Map<String, List<String>> chosen : combinations(sweeps, MOST_STEPS - before, entry.place)) {
            Map<String, List<String>> all = new HashMap<>(given);
            all.putAll(chosen);
            TaskRequest request;
            try {
                request = declaration.request(all);
            } catch (InvalidInputException bad) {
                throw bad.at(entry.place);
            }
            String name = all.getOrDefault("name", List.of(declaration.command().name()))
                            .get(0)
                    + chosen.entrySet().stream()
                            .map(each -> ", " + each.getKey() + " " + String.join("", each.getValue()))
                            .collect(joining());
            steps.add(new Plan.Step(
                    name,
                    entry.place,
                    request,
                    all.containsKey(CLOCK) ? Map.of(CLOCK, all.get(CLOCK).get(0)) : Map.of(),
                    limits.stream()
                            .map(limit -> limit(limit, declaration, request.task()))
                            .toList()));
        }
        return steps;
    }

    private List<String> values(CommandDeclaration<?> declaration, String key, Object value, boolean swept) {
        List<String> texts = (value instanceof TomlArray array ? array.toList() : List.of(value))
                .stream().map(TomlFile::single).toList();
        Optional<ParameterSpec> field = key.equals(CLOCK) ? Optional.empty() : Optional.of(declaration.field(key));
        if (texts.isEmpty()
                || (texts.size() > 1
                        && !swept
                        && field.filter(ParameterSpec::isList).isEmpty()))
            throw new InvalidInputException(
                    key + " takes one value.", "To repeat the step for several, write sweep." + key + " = [...].");
        if (field.isEmpty())
            return texts.stream()
                    .map(text -> requireNonNull(
                            BenchSettings.NONE.with(CLOCK, text).texts().get(CLOCK)))
                    .toList();
        if (field.get().element() == Path.class)
            return texts.stream().map(text -> BenchFile.beside(home, text)).toList();
        texts.forEach(text -> field.get().parse(List.of(text)));
        return texts;
    }

    private static List<Map<String, List<String>>> combinations(
            Map<String, List<String>> sweeps, int most, String place) {
        if (sweeps.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b) > most)
            throw new InvalidInputException(
                            "The plan passes the limit of 2,000 steps.",
                            "Give lists to the commands themselves, or split the plan.")
                    .at(place);
        List<Map<String, List<String>>> all = List.of(Map.of());
        for (Map.Entry<String, List<String>> sweep : sweeps.entrySet()) {
            all = all.stream()
                    .flatMap(some -> sweep.getValue().stream().map(value -> {
                        Map<String, List<String>> more = new LinkedHashMap<>(some);
                        more.put(sweep.getKey(), List.of(value));
                        return more;
                    }))
                    .toList();
        }
        return all;
    }

    private Limit limit(Entry entry, CommandDeclaration<?> declaration, Task task) {
        List<String> names =
                ResultPaths.names(declaration.command().result(), "").distinct().toList();
        List<String> result = new ArrayList<>();
        toml.each(entry.table, (key, value) -> {
            if (key.equalsIgnoreCase("result")) result.add(ResultPaths.known(TomlFile.single(value), names));
        });
        Map<String, Double> bounds = new HashMap<>();
        Map<String, Double> where = new LinkedHashMap<>();
        toml.each(entry.table, (key, value) -> {
            if (key.matches("(?i)where\\..+") && !result.isEmpty()) {
                String name = ResultPaths.known(
                                ResultPaths.join(ResultPaths.parent(result.get(0)), key.substring("where.".length())),
                                names)
                        .replaceFirst(".*\\.", "");
                where.put(name, visited(task, name, ResultPaths.unitOf(name).parse(TomlFile.single(value))));
            } else if (!key.matches("(?i)result|where\\..+")) {
                String bound = NameParser.choice(key, List.of("min", "max", "result", "where"));
                if (!result.isEmpty())
                    bounds.put(bound, ResultPaths.unitOf(result.get(0)).parse(TomlFile.single(value)));
            }
        });
        double min = bounds.getOrDefault("min", Double.NEGATIVE_INFINITY);
        double max = bounds.getOrDefault("max", Double.POSITIVE_INFINITY);
        if (result.isEmpty() || (Double.isInfinite(min) && Double.isInfinite(max)) || min > max)
            throw new InvalidInputException(
                            "A limit needs a result, and a min or a max or both in that order.",
                            "Write result = \"correlation\" and min = 0.8.")
                    .at(entry.place);
        return new Limit(result.get(0), where, min, max);
    }

    /** Refuses a point that the step's own list leaves out. */
    private static double visited(Task task, String key, double value) {
        if (CommandDeclaration.valuesOf(task)
                                .get(Condition.withKey(key)
                                        .map(Condition::option)
                                        .orElse(key))
                        instanceof List<?> listed
                && !listed.isEmpty()
                && listed.stream().noneMatch(each -> each instanceof Double number && Limit.same(number, value)))
            throw new InvalidInputException(
                    "The step does not visit " + key + " = "
                            + ResultPaths.unitOf(key).format(value) + ".",
                    "Add it to the step's list, or correct the limit.");
        return value;
    }

    private List<Entry> entries(Object value, String heading) {
        if (!(value instanceof TomlArray array) || !array.toList().stream().allMatch(TomlTable.class::isInstance))
            throw new InvalidInputException("This must be a list of tables.", "Begin each with [[" + heading + "]].");
        return IntStream.range(0, array.size())
                .mapToObj(i -> new Entry(
                        array.getTable(i), toml.place(array.inputPositionOf(i).line())))
                .toList();
    }
}
