package chaoslab.app.job;

import chaoslab.app.store.StoredRun;
import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.text.NameParser;
import chaoslab.instruments.internal.io.FileProblems;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A task's name and parameters, read from its record. */
public record CommandDeclaration<T extends Task>(Class<T> type) {
    public Command command() {
        return Objects.requireNonNull(type.getAnnotation(Command.class));
    }

    /** A component with no {@link Param} is a record of parameters that several tasks share. */
    public List<ParameterSpec> fields() {
        return fieldsOf(type).toList();
    }

    public ParameterSpec field(String typed) {
        return NameParser.choice(typed, fields(), ParameterSpec::name);
    }

    /** Makes the task from the texts given for each parameter's name. The others take their initial values. */
    public T create(Map<String, List<String>> given) {
        return create(type, withStoredOptions(given));
    }

    /** A run that is given to its own command is analysed with its own options, where none are given. */
    private Map<String, List<String>> withStoredOptions(Map<String, List<String>> given) {
        List<String> files = given.getOrDefault("file", List.of());
        if (files.size() != 1 || !Files.exists(FileProblems.path(files.get(0)).resolve("run.json"))) return given;
        StoredRun stored = StoredRun.open(FileProblems.path(files.get(0)));
        if (!stored.command().equals(command().name())) return given;
        Map<String, List<String>> merged = new HashMap<>(stored.parameters());
        merged.keySet().removeAll(List.of("out", "shard", "direct"));
        given.forEach((name, texts) -> {
            if (!texts.isEmpty()) merged.put(name, texts);
        });
        return merged;
    }

    private static Stream<ParameterSpec> fieldsOf(Class<?> type) {
        return Stream.of(type.getRecordComponents())
                .flatMap(component -> field(component).map(Stream::of).orElseGet(() -> fieldsOf(component.getType())));
    }

    private static Optional<ParameterSpec> field(RecordComponent component) {
        return Optional.ofNullable(component.getAnnotation(Param.class))
                .map(param -> new ParameterSpec(component, param));
    }

    private static <R> R create(Class<R> type, Map<String, List<String>> given) {
        RecordComponent[] components = type.getRecordComponents();
        Object[] values = Stream.of(components)
                .map(component -> field(component)
                        .map(field -> field.parse(given.getOrDefault(field.name(), List.of())))
                        .orElseGet(() -> create(component.getType(), given)))
                .toArray();
        try {
            return type.getConstructor(
                            Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new))
                    .newInstance(values);
        } catch (InvocationTargetException thrown) {
            throw thrown.getCause() instanceof InvalidInputException bad ? bad : new IllegalStateException(thrown);
        } catch (ReflectiveOperationException bug) {
            throw new LinkageError(type + " is not a public record", bug);
        }
    }

    /** A task's parameters as plain values, for its run's record. */
    public static Map<String, Object> valuesOf(Object task) {
        Map<String, Object> values = new LinkedHashMap<>();
        if (!task.getClass().isRecord()) return values;
        for (RecordComponent component : task.getClass().getRecordComponents()) {
            try {
                Object value = component.getAccessor().invoke(task);
                Optional<?> present = value instanceof Optional<?> optional ? optional : Optional.of(value);
                field(component)
                        .ifPresentOrElse(
                                field -> present.ifPresent(
                                        held -> values.put(field.name().replace('-', '_'), plain(held))),
                                () -> values.putAll(valuesOf(value)));
            } catch (ReflectiveOperationException bug) {
                throw new LinkageError(task.getClass() + " is not a public record", bug);
            }
        }
        return values;
    }

    private static Object plain(Object value) {
        if (value instanceof List<?> list)
            return list.stream().map(CommandDeclaration::plain).toList();
        if (value instanceof Path path) return path.toAbsolutePath().normalize().toString();
        return value instanceof Enum<?> constant ? NameParser.label(constant) : value;
    }
}
