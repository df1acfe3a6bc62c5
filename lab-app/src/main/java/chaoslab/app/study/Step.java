package chaoslab.app.study;

import chaoslab.app.experiments.Experiments;
import chaoslab.app.job.CommandDeclaration;
import chaoslab.app.job.ParameterSpec;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.Task;
import chaoslab.app.job.TaskRequest;
import chaoslab.app.job.TaskResult;
import chaoslab.app.job.Variation;
import chaoslab.app.report.Outcome;
import chaoslab.app.store.Json;
import chaoslab.core.error.UnusableSignalException;
import chaoslab.core.internal.conditions.Condition;
import chaoslab.instruments.internal.io.FileProblems;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A command with its options, and what else is changed while it runs.
 *
 * @param swept the value of each key that tells it from its neighbours, by the key's column
 */
public record Step(
        CommandDeclaration<?> command,
        Map<String, List<String>> options,
        Variation variation,
        Map<String, JsonNode> swept) {
    public Step(CommandDeclaration<?> command, Map<String, List<String>> options) {
        this(command, options, Variation.NONE, Map.of());
    }

    /** @param options each as NAME=VALUE */
    static Step parse(String command, List<String> options) {
        Map<String, List<String>> given = new LinkedHashMap<>();
        for (String option : options) {
            Assignment parts = Assignment.parse(option, "--option", "NAME=VALUE");
            given.computeIfAbsent(parts.key(), name -> new ArrayList<>()).add(parts.value());
        }
        return new Step(Experiments.named(command), given);
    }

    /** The options as {@link #parse} takes them, with paths that do not depend on the working folder. */
    List<String> optionTexts() {
        Set<String> paths = command.fields().stream()
                .filter(field -> field.element() == Path.class)
                .map(ParameterSpec::name)
                .collect(Collectors.toSet());
        return new TreeMap<>(options)
                .entrySet().stream()
                        .flatMap(option -> option.getValue().stream()
                                .map(text -> option.getKey() + "="
                                        + (paths.contains(option.getKey())
                                                ? FileProblems.path(text)
                                                        .toAbsolutePath()
                                                        .normalize()
                                                : text)))
                        .toList();
    }

    public Step withOption(String name, String text) {
        Map<String, List<String>> more = new LinkedHashMap<>(options);
        more.put(name, List.of(text));
        return new Step(command, more, variation, swept);
    }

    Step without(Collection<String> names) {
        Map<String, List<String>> fewer = new LinkedHashMap<>(options);
        fewer.keySet().removeAll(names);
        return new Step(command, fewer, variation, swept);
    }

    Step with(Variation other) {
        return new Step(command, options, other, swept);
    }

    /** With that key set, and named among the swept ones. */
    public Step at(StudyKey key, String text) {
        Step changed = key.apply(this, text);
        Map<String, JsonNode> more = new LinkedHashMap<>(swept);
        more.put(key.column(), key.cell(text));
        return new Step(command, changed.options, changed.variation, more);
    }

    public TaskRequest request() {
        return Studies.request(command, options);
    }

    public <T> T within(RunContext context, Function<Task, T> work) {
        return context.with(variation, () -> context.serving(request(), work));
    }

    /** Refuses what the bench cannot do. Dead boards are left for the run to report. */
    public void check(RunContext context) {
        within(context, task -> {
            try {
                task.check(context);
            } catch (UnusableSignalException dead) {
                return false;
            }
            return true;
        });
    }

    /** Boards that stall or latch up at one point say something about that point. A lost instrument does not. */
    public TaskResult runOrDead(RunContext context) {
        try {
            return within(context, task -> task.run(context));
        } catch (UnusableSignalException dead) {
            ObjectNode result = Json.object().put("reliable", false).put("reason", dead.problem());
            return new TaskResult(result, List.of(), List.of(), Outcome.of(Outcome.Kind.INCONCLUSIVE, dead.problem()));
        }
    }

    /** The rows of its result, each with its conditions and whether it can be relied on. */
    public ResultTable table(RunContext context, JsonNode result, Outcome outcome) {
        Map<String, JsonNode> conditions = new LinkedHashMap<>();
        TaskRequest request = command.request(options);
        Map<String, Object> values = CommandDeclaration.valuesOf(request.task());
        for (ParameterSpec field : command.fields()) {
            Object value = values.get(field.key());
            boolean known = !request.input().isStored() || request.given().contains(field.name());
            boolean describes = field.condition().isPresent() || field.element().isEnum();
            if (value instanceof List<?> list) value = list.size() == 1 ? list.get(0) : null;
            if (value != null
                    && known
                    && describes
                    && field.appliesTo(request.input())
                    && !request.task().unusedOptions().containsKey(field.name()))
                conditions.put(StudyKey.columnOf(field), Json.tree(value));
        }
        if (!request.input().isStored())
            conditions.put(
                    Condition.CLOCK.key(),
                    Json.tree(context.settings().with(variation.settings()).clockHz()));
        variation
                .settings()
                .forEach((key, text) ->
                        conditions.put(key, StudyKey.named(command, key).cell(text)));
        variation
                .parameters()
                .forEach((board, parameters) -> parameters.forEach(
                        (parameter, value) -> conditions.put(board.label() + "." + parameter.key(), Json.tree(value))));
        conditions.put("reliable", BooleanNode.valueOf(!outcome.inDoubt()));
        conditions.put("reason", outcome.inDoubt() ? TextNode.valueOf(outcome.text()) : NullNode.getInstance());
        return ResultTable.of(swept, withoutAbsentParts(result), conditions);
    }

    /** A part that is null would be a column of its own, beside those that it has in other rows. */
    private JsonNode withoutAbsentParts(JsonNode result) {
        Set<String> parts = ResultPaths.names(command.command().result(), "")
                .map(ResultPaths::parent)
                .collect(Collectors.toSet());
        JsonNode copy = result.deepCopy();
        Stream.concat(Stream.of(copy), copy.path("points").valueStream())
                .filter(JsonNode::isObject)
                .forEach(object -> ((ObjectNode) object)
                        .properties()
                        .removeIf(field -> field.getValue().isNull() && parts.contains(field.getKey())));
        return copy;
    }

    /** Such as "noise 20 mV, receiver kalman". */
    public String inWords(List<StudyKey> keys) {
        return keys.stream()
                .map(key -> key.inWords(swept.getOrDefault(key.column(), NullNode.getInstance())))
                .collect(Collectors.joining(", "));
    }
}
