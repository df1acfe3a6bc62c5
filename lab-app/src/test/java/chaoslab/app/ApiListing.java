package chaoslab.app;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** All that a caller or a subclass can see of some types. Each line names its type, so that it can be read alone. */
final class ApiListing {
    private ApiListing() {}

    static List<String> of(Stream<Class<?>> topLevelTypes) {
        return topLevelTypes
                .flatMap(ApiListing::withNested)
                .sorted(Comparator.comparing(Class::getName))
                .flatMap(ApiListing::lines)
                .toList();
    }

    private static Stream<Class<?>> withNested(Class<?> type) {
        return Stream.concat(
                Stream.of(type),
                Stream.of(type.getDeclaredClasses())
                        .filter(nested -> isVisible(nested.getModifiers()))
                        .flatMap(ApiListing::withNested));
    }

    private static Stream<String> lines(Class<?> type) {
        List<Member> members = new ArrayList<>(List.of(type.getDeclaredFields()));
        members.addAll(List.of(type.getDeclaredConstructors()));
        members.addAll(List.of(type.getDeclaredMethods()));
        Stream<String> signatures = members.stream()
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                .map(member -> signature(member).replace(type.getName() + ".", ""))
                .sorted();
        return Stream.concat(Stream.of(declaration(type)), signatures)
                .map(line -> type.getName() + ": " + line.replace("java.lang.", ""));
    }

    /** Class.toGenericString leaves out the supertypes, and differs between versions of Java. */
    private static String declaration(Class<?> type) {
        StringBuilder text = new StringBuilder(Modifier.toString(type.getModifiers()));
        if (type.isEnum()) {
            text.append(" enum ").append(names(type));
        } else if (type.isRecord()) {
            text.append(Stream.of(type.getRecordComponents())
                    .map(part -> part.getGenericType().getTypeName() + " " + part.getName())
                    .collect(joining(", ", " record (", ")")));
        } else if (!type.isInterface()) {
            text.append(" class extends ").append(type.getGenericSuperclass().getTypeName());
        }
        if (type.isSealed() && !type.isEnum()) text.append(listed(" permits ", type.getPermittedSubclasses()));
        text.append(listed(" implements ", type.getGenericInterfaces()));
        Stream.of(type.getTypeParameters())
                .forEach(variable -> text.append(listed(" where " + variable + " extends ", variable.getBounds())));
        return text.toString();
    }

    private static String names(Class<?> enumeration) {
        return Stream.of(enumeration.getEnumConstants())
                .map(constant -> ((Enum<?>) constant).name())
                .collect(joining(", ", "{", "}"));
    }

    private static String listed(String prefix, Type[] types) {
        return types.length == 0 ? "" : Stream.of(types).map(Type::getTypeName).collect(joining(", ", prefix, ""));
    }

    private static String signature(Member member) {
        if (member instanceof Field field) return field.toGenericString();
        if (member instanceof Method method) return method.toGenericString();
        return ((Constructor<?>) member).toGenericString();
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
