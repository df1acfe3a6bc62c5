package chaoslab.app.internal.tools;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import chaoslab.app.internal.bench.Connection;
import chaoslab.app.internal.bench.Endpoints;
import chaoslab.app.internal.task.Described;
import chaoslab.app.internal.task.ExitStatus;
import chaoslab.app.internal.task.Findings;
import chaoslab.app.internal.task.Front;
import chaoslab.app.internal.task.Lab;
import chaoslab.app.internal.task.Param;
import chaoslab.app.internal.task.Task;
import chaoslab.core.internal.error.BadInput;
import chaoslab.instruments.internal.generator.GeneratorModels;
import chaoslab.instruments.internal.scope.ScopeModels;
import chaoslab.instruments.internal.session.ErrorQueue;
import chaoslab.instruments.internal.session.InstrumentFault;
import chaoslab.instruments.internal.session.Scpi;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

@Described(
        name = "scpi",
        summary = "Send commands to one instrument, as typed: the bench's voltage limits do not apply.",
        example = "scope \"*IDN?\"")
public record ScpiConsole(
        @Param(help = "The instrument's address, or its role on the bench", positional = true)
        String address,

        @Param(help = "What to send; with none, lines are read from standard input", positional = true)
        List<String> command)
        implements Task {
    private static final int BYTES_SHOWN = 16;

    /** @param reply null after a command; a block is given in Base64 */
    private record Exchange(String command, @Nullable String reply, boolean block, List<String> errors) {}

    @Override
    public Findings run(Lab lab) {
        List<Exchange> exchanges = new ArrayList<>();
        try (Connection connection =
                Connection.open(Endpoints.of(lab.settings(), lab.seed()).find(address), lab::notice)) {
            Scpi scpi = connection.scpi();
            ErrorQueue queue = ScopeModels.errorQueue(scpi.identity())
                    .or(() -> GeneratorModels.errorQueue(scpi.identity()))
                    .orElseGet(() -> queueOfStranger(scpi));
            queue.drain(scpi).forEach(error -> lab.notice("An earlier error was queued: " + error));
            if (command.isEmpty() && lab.front().attended())
                lab.front().notice("Connected to " + scpi.identity() + ". Ctrl-D ends the console.");
            Stream<String> lines = command.isEmpty()
                    ? Stream.generate(() -> lab.front().readLine(scpi.name() + "> "))
                            .takeWhile(Optional::isPresent)
                            .map(Optional::orElseThrow)
                    : command.stream();
            lines.filter(line -> !line.isBlank())
                    .forEachOrdered(line -> exchanges.add(exchange(scpi, queue, line.strip(), lab.front())));
            boolean refused = exchanges.stream().anyMatch(exchange -> !exchange.errors.isEmpty());
            return new Findings(
                    Map.of("emulated", scpi.identity().emulated(), "exchanges", exchanges),
                    List.of(),
                    List.of(),
                    refused ? ExitStatus.INSTRUMENT_FAULT : ExitStatus.DONE);
        }
    }

    /** Boards have the standard queue; an unknown instrument may have none. */
    private static ErrorQueue queueOfStranger(Scpi scpi) {
        try {
            scpi.query(":SYST:ERR:COUN?");
            return ErrorQueue.STANDARD;
        } catch (InstrumentFault silent) {
            return ErrorQueue.NONE;
        }
    }

    private static Exchange exchange(Scpi scpi, ErrorQueue queue, String line, Front front) {
        Optional<Scpi.Reply> reply = Optional.empty();
        List<String> errors = new ArrayList<>();
        try {
            if (line.replaceAll("\"[^\"]*\"", "").contains("?")) reply = Optional.of(scpi.queryAny(line));
            else scpi.send(line);
        } catch (InstrumentFault fault) {
            if (!fault.worthRetrying()) throw fault;
            errors.add(fault.problem());
        } catch (BadInput bad) {
            if (!front.attended()) throw bad;
            errors.add(bad.problem());
        }
        reply.map(ScpiConsole::shown).ifPresent(front::say);
        errors.addAll(queue.drain(scpi));
        errors.forEach(error -> front.notice("Error: " + error));
        return new Exchange(
                line,
                reply.map(got -> got.block() ? Base64.getEncoder().encodeToString(got.bytes()) : shown(got))
                        .orElse(null),
                reply.filter(Scpi.Reply::block).isPresent(),
                errors);
    }

    private static String shown(Scpi.Reply reply) {
        byte[] bytes = reply.bytes();
        if (!reply.block()) return new String(bytes, ISO_8859_1).replaceAll("\\p{Cc}", "?");
        return "A block of " + bytes.length + " bytes: "
                + HexFormat.ofDelimiter(" ").formatHex(bytes, 0, Math.min(BYTES_SHOWN, bytes.length))
                + (bytes.length > BYTES_SHOWN ? " ..." : "");
    }
}
