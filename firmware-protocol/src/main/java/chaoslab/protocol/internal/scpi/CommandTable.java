package chaoslab.protocol.internal.scpi;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A device's commands. Headers are written as manuals do: {@code [:SOURce#]:FREQuency}, where capitals give the short
 * form, brackets an optional node and {@code #} an optional number.
 */
public final class CommandTable {
    private static final Pattern NODE = Pattern.compile("(\\[?)([:*])([A-Z0-9_]+)([a-z]*)(#?)]?");

    private record Entry(Pattern header, Function<Request, Optional<String>> handler) {}

    private final List<Entry> commands = new ArrayList<>();
    private final List<Entry> queries = new ArrayList<>();

    /** A later declaration of a header replaces an earlier one. */
    public CommandTable command(String header, Consumer<Request> handler) {
        commands.add(0, new Entry(compile(header), request -> {
            handler.accept(request);
            return Optional.empty();
        }));
        return this;
    }

    /** A command without arguments. */
    public CommandTable action(String header, Runnable action) {
        return command(header, request -> {
            request.atMost(0);
            action.run();
        });
    }

    public CommandTable query(String header, Function<Request, String> handler) {
        queries.add(0, new Entry(compile(header), handler.andThen(Optional::of)));
        return this;
    }

    /** A query without arguments. */
    public CommandTable reading(String header, Supplier<Object> reply) {
        return query(header, request -> {
            request.atMost(0);
            return reply.get().toString();
        });
    }

    /** A command with one argument, and the query that reads it back. */
    public CommandTable setting(String header, Supplier<Object> get, Consumer<Argument> set) {
        return reading(header, get).command(header, request -> set.accept(request.value()));
    }

    /** A setting of each of several channels, chosen by the header's number. */
    public <T> CommandTable setting(
            String header, List<T> channels, Function<T, Object> get, BiConsumer<T, Argument> set) {
        return query(
                        header,
                        request -> get.apply(request.atMost(0).of(channels)).toString())
                .command(header, request -> set.accept(request.of(channels), request.value()));
    }

    Optional<String> execute(MessageParser.Command command) {
        for (Entry entry : command.query() ? queries : commands) {
            Matcher match = entry.header.matcher(command.header());
            if (!match.matches()) continue;
            String digits = match.groupCount() == 0 ? null : match.group(1);
            int suffix = digits == null ? 1 : Integer.parseInt(digits);
            return entry.handler.apply(new Request(suffix, command.arguments()));
        }
        throw ScpiError.UNDEFINED_HEADER.refusal();
    }

    private static Pattern compile(String header) {
        StringBuilder regex = new StringBuilder();
        for (Matcher node = NODE.matcher(header); node.find(); ) {
            regex.append("(?:\\").append(node.group(2)).append(node.group(3));
            if (!node.group(4).isEmpty())
                regex.append("(?:")
                        .append(node.group(4).toUpperCase(Locale.ROOT))
                        .append(")?");
            if (!node.group(5).isEmpty()) regex.append("(\\d{1,6})?");
            regex.append(node.group(1).isEmpty() ? ")" : ")?");
        }
        return Pattern.compile(regex.toString());
    }
}
