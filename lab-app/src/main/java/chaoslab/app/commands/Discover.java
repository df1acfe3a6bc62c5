package chaoslab.app.commands;

import static java.util.stream.Collectors.toCollection;

import chaoslab.app.config.BenchFile;
import chaoslab.app.config.BenchKeys;
import chaoslab.app.config.BenchSettings;
import chaoslab.app.job.Command;
import chaoslab.app.job.Param;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.Task;
import chaoslab.app.job.TaskResult;
import chaoslab.core.error.InvalidInputException;
import chaoslab.instruments.error.InstrumentException;
import chaoslab.instruments.internal.bench.BenchConfig;
import chaoslab.instruments.internal.bench.Connection;
import chaoslab.instruments.internal.board.Board;
import chaoslab.instruments.internal.generator.GeneratorModels;
import chaoslab.instruments.internal.io.AtomicFile;
import chaoslab.instruments.internal.io.OperatingSystem;
import chaoslab.instruments.internal.scope.ScopeModels;
import chaoslab.instruments.internal.scpi.Endpoint;
import chaoslab.instruments.internal.scpi.ScpiSession;
import chaoslab.instruments.internal.transport.Address;
import chaoslab.instruments.internal.transport.DeviceEnumerator;
import chaoslab.instruments.internal.transport.SerialAddress;
import chaoslab.instruments.internal.transport.TransportOptions;
import chaoslab.instruments.internal.transport.UsbAddress;
import chaoslab.instruments.internal.transport.Vxi11;
import chaoslab.protocol.internal.board.Capability;
import chaoslab.protocol.internal.board.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

@Command(
        name = "discover",
        summary =
                "List USB and serial instruments and those of a VISA library, and draft a bench file. It scans no network.",
        example = "--ask-serial --write-bench bench.toml",
        usesBench = false)
public record Discover(
        @Param(help = "Also send *IDN? to every serial port, which may upset other equipment")
        boolean askSerial,

        @Param(help = "A serial or LAN address to ask; may be repeated")
        List<String> ask,

        @Param(help = "A new file for the draft") Optional<Path> writeBench)
        implements Task {
    private static final List<Integer> BAUDS = List.of(TransportOptions.DEFAULT.baud(), 9600, 19_200);
    private static final double TIMEOUT_SECONDS = 0.7;
    /** Many boards restart when their port is opened. */
    private static final double RESTART_SECONDS = 4;

    /** @param role its place in the draft; null if it has none */
    private record Found(
            String address, String description, @Nullable String role) {}

    private record Result(List<Found> instruments, String draft) {}

    @Override
    public TaskResult run(RunContext context) {
        writeBench.ifPresent(AtomicFile::checkWritable);
        if (writeBench.filter(Files::exists).isPresent())
            throw new InvalidInputException(writeBench.get() + " exists.", "Name a new file for the draft.");
        Map<Address, String> attached = new LinkedHashMap<>();
        DeviceEnumerator.usb().forEach(usb -> attached.put(usb.address(), usb.description()));
        try {
            DeviceEnumerator.serial().forEach(port -> attached.put(port.address(), port.description()));
        } catch (IOException failure) {
            context.notice("Serial ports are not listed: " + failure.getMessage() + ".");
        }
        try {
            DeviceEnumerator.visa().forEach(address -> attached.putIfAbsent(address, ""));
        } catch (IOException failure) {
            context.notice("The VISA library lists nothing: " + failure.getMessage() + ".");
        }
        if (OperatingSystem.current() != OperatingSystem.LINUX
                && attached.keySet().stream().noneMatch(UsbAddress.class::isInstance))
            context.notice("No USB instrument is listed. On this system only a vendor's VISA library can list them.");
        List<Address> named = ask.stream().map(Address::parse).toList();
        named.forEach(address -> attached.putIfAbsent(address, ""));

        Map<String, String> draft = new LinkedHashMap<>();
        List<Found> found = new ArrayList<>();
        attached.forEach((address, description) -> {
            context.progress("Asking " + address, (double) found.size() / attached.size());
            boolean allowed = askSerial || named.contains(address) || !(address instanceof SerialAddress);
            found.add(
                    allowed
                            ? identify(context, address, draft)
                            : new Found(address.toString(), description + " (not asked; --ask-serial does)", null));
        });
        String text = BenchFile.text(
                BenchSettings.NONE.with(draft),
                "A draft. Add LAN instruments, passive boards and the probes as docs/bench.md shows,",
                "then run `chaoslab doctor --bench` on it.");
        writeBench.ifPresent(file -> AtomicFile.write(file, text));

        List<TaskResult.Line> lines = found.stream()
                .map(each -> new TaskResult.Line(
                        each.address, each.description + (each.role == null ? "" : ", as " + each.role)))
                .collect(toCollection(ArrayList::new));
        if (lines.isEmpty())
            lines.add(new TaskResult.Line(
                    "Found", "no USB or serial instrument; name a LAN instrument with --ask ADDRESS"));
        writeBench.ifPresent(file ->
                lines.add(new TaskResult.Line("Draft", file.toAbsolutePath().toString())));
        if (writeBench.isEmpty() && !draft.isEmpty()) context.ui().say(text);
        return new TaskResult(new Result(found, text), lines, List.of());
    }

    private static Found identify(RunContext context, Address address, Map<String, String> draft) {
        String problem = "";
        for (int baud : address instanceof SerialAddress ? BAUDS : BAUDS.subList(0, 1)) {
            // Two stop bits suit the instruments that need them, and harm no other.
            TransportOptions options = new TransportOptions(
                    TIMEOUT_SECONDS,
                    wakeSeconds(address, baud),
                    baud,
                    2,
                    false,
                    TransportOptions.UsbDriver.AUTO,
                    true,
                    Vxi11.PORTMAPPER_PORT);
            try (Connection connection =
                    Connection.open(new Endpoint("instrument", address, options), context::notice)) {
                ScpiSession scpi = connection.scpi();
                Optional<String> role = roles(scpi).stream()
                        .filter(each ->
                                !draft.containsKey(BenchKeys.address(each).name()))
                        .findFirst();
                role.ifPresent(free -> draft.put(BenchKeys.address(free).name(), address.toString()));
                role.filter(free -> baud != TransportOptions.DEFAULT.baud()).ifPresent(free -> {
                    draft.put(BenchKeys.baud(free).name(), Integer.toString(baud));
                    draft.put(BenchKeys.stopBits(free).name(), "2");
                });
                return new Found(
                        address.toString(),
                        scpi.identity() + (scpi.identity().emulated() ? " (emulated)" : ""),
                        role.orElse(null));
            } catch (InstrumentException fault) {
                problem = fault.problem().replaceFirst("^instrument: ", "") + " " + fault.remedy();
            }
        }
        return new Found(address.toString(), problem, null);
    }

    /** The places that it could take, the best first. */
    private static List<String> roles(ScpiSession scpi) {
        if (ScopeModels.USUAL.errorQueue(scpi.identity()).isPresent()) return List.of("scope");
        if (GeneratorModels.errorQueue(scpi.identity()).isPresent()) return BenchConfig.GENERATORS;
        try {
            Board board = new Board(scpi);
            Role first = board.has(Capability.ROLE) ? board.role() : Role.DRIVE;
            return List.of(first.label(), Role.DRIVE.label(), Role.RESPONSE.label());
        } catch (InstrumentException notABoard) {
            return List.of();
        }
    }

    private static double wakeSeconds(Address address, int baud) {
        if (!(address instanceof SerialAddress)) return TransportOptions.DEFAULT.wakeSeconds();
        return baud == BAUDS.get(0) ? RESTART_SECONDS : 0;
    }
}
