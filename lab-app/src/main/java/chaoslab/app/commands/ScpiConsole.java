package chaoslab.app.commands;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import chaoslab.app.job.Command;
import chaoslab.app.job.Endpoints;
import chaoslab.app.job.Param;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.Task;
import chaoslab.app.job.TaskResult;
import chaoslab.app.job.UserInterface;
import chaoslab.app.report.Outcome;
import chaoslab.core.error.InvalidInputException;
import chaoslab.instruments.error.InstrumentException;
import chaoslab.instruments.internal.bench.Connection;
import chaoslab.instruments.internal.generator.GeneratorModels;
import chaoslab.instruments.internal.io.OperatingSystem;
import chaoslab.instruments.internal.scpi.ErrorQueue;
import chaoslab.instruments.internal.scpi.ScpiSession;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

@Command(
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
    public TaskResult run(RunContext context) {
        List<Exchange> exchanges = new ArrayList<>();
        try (Connection connection =
                Connection.open(Endpoints.of(context.settings(), context.seed()).find(address), context::notice)) {
            ScpiSession scpi = connection.scpi();
            ErrorQueue queue = context.settings()
                    .scopeModels()
                    .errorQueue(scpi.identity())
                    .or(() -> GeneratorModels.errorQueue(scpi.identity()))
                    .orElseGet(() -> queueOfUnknownModel(scpi));
            queue.drain(scpi).forEach(error -> context.notice("An earlier error was queued: " + error));
            if (command.isEmpty() && context.ui().attended())
                context.ui()
                        .notice("Connected to " + scpi.identity() + ". "
                                + OperatingSystem.current().endOfInput() + " ends the console.");
            Stream<String> lines = command.isEmpty()
                    ? Stream.generate(() -> context.ui().readLine(scpi.name() + "> "))
                            .takeWhile(Optional::isPresent)
                            .map(Optional::orElseThrow)
                    : command.stream();
            lines.filter(line -> !line.isBlank())
                    .forEachOrdered(line -> exchanges.add(exchange(scpi, queue, line.strip(), context.ui())));
            boolean refused = exchanges.stream().anyMatch(exchange -> !exchange.errors.isEmpty());
            return new TaskResult(
                    Map.of("emulated", scpi.identity().emulated(), "exchanges", exchanges),
                    List.of(),
                    List.of(),
                    refused ? Outcome.of(Outcome.Kind.FAULT, "The instrument refused a command.") : Outcome.DONE);
        }
    }

    /** Boards have the standard queue; an unknown instrument may have none. */
    private static ErrorQueue queueOfUnknownModel(ScpiSession scpi) {
        try {
            scpi.query(":SYST:ERR:COUN?");
            return ErrorQueue.STANDARD;
        } catch (InstrumentException silent) {
            return ErrorQueue.NONE;
        }
    }

    private static Exchange exchange(ScpiSession scpi, ErrorQueue queue, String line, UserInterface ui) {
        Optional<ScpiSession.Reply> reply = Optional.empty();
        List<String> errors = new ArrayList<>();
        try {
            if (line.replaceAll("\"[^\"]*\"", "").contains("?")) reply = Optional.of(scpi.queryAny(line));
            else scpi.send(line);
        } catch (InstrumentException fault) {
            if (!fault.isRetryable()) throw fault;
            errors.add(fault.problem());
        } catch (InvalidInputException bad) {
            if (!ui.attended()) throw bad;
            errors.add(bad.problem());
        }
        reply.map(ScpiConsole::shown).ifPresent(ui::say);
        errors.addAll(queue.drain(scpi));
        errors.forEach(error -> ui.notice("Error: " + error));
        return new Exchange(
                line,
                reply.map(got -> got.block() ? Base64.getEncoder().encodeToString(got.bytes()) : shown(got))
                        .orElse(null),
                reply.filter(ScpiSession.Reply::block).isPresent(),
                errors);
    }

    private static String shown(ScpiSession.Reply reply) {
        byte[] bytes = reply.bytes();
        if (!reply.block()) return new String(bytes, ISO_8859_1).replaceAll("\\p{Cc}", "?");
        return "A block of " + bytes.length + " bytes: "
                + HexFormat.ofDelimiter(" ").formatHex(bytes, 0, Math.min(BYTES_SHOWN, bytes.length))
                + (bytes.length > BYTES_SHOWN ? " ..." : "");
    }
}
