package chaoslab.protocol.internal.emulator;

import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.protocol.internal.board.BoardProtocol;
import chaoslab.protocol.internal.board.Emulation;
import chaoslab.protocol.internal.board.Mixing;
import chaoslab.protocol.internal.board.MonitorSource;
import chaoslab.protocol.internal.board.Role;
import chaoslab.protocol.internal.board.TelemetryChannel;
import chaoslab.protocol.internal.scpi.Argument;
import chaoslab.protocol.internal.scpi.CommandTable;
import chaoslab.protocol.internal.scpi.Replies;
import chaoslab.protocol.internal.scpi.ScpiDevice;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A board's firmware: it answers the command set and keeps the settings that the datapath then runs with. */
public final class EmulatedBoard {
    private final Circuit built;
    private final Role switchedRole;
    private final ScpiDevice device;
    private final List<Monitor> monitors =
            Stream.generate(Monitor::new).limit(BoardProtocol.MONITORS).toList();
    private MapParameters parameters;
    private Role role;
    private Mixing mixing = Mixing.OUTPUT;
    private boolean running;
    private boolean stateReset;

    private static final class Monitor {
        MonitorSource tap = MonitorSource.OFF;
    }

    /** @param role the one that it takes at power-on */
    public EmulatedBoard(Circuit circuit, Role role) {
        built = circuit;
        switchedRole = role;
        parameters = circuit.parameters();
        this.role = role;
        device = new ScpiDevice("chaoslab,HCM-1," + Emulation.SERIAL + ",1.0", this::reset);
        device.status().declareErrorQueue(device.commands(), "%d");
        declare(device.commands());
    }

    public ScpiDevice device() {
        return device;
    }

    public BoardSettings settings() {
        return new BoardSettings(built.with(parameters), role, mixing, running, stateReset);
    }

    /** Runs it as a board with no processor: as it was built, but for these changes. */
    public void setByHand(Optional<Role> switched, Mixing where, Map<Parameter, Double> changed) {
        reset();
        role = switched.orElse(role);
        changed.forEach((parameter, value) -> parameters = parameters.with(parameter, value));
        mixing = where;
        running = true;
    }

    /** From now on the state comes from the seed again. */
    public void reseed() {
        stateReset = false;
    }

    /** What monitor {@code number}, from 1, shows. */
    public MonitorSource monitor(int number) {
        return monitors.get(number - 1).tap;
    }

    private void declare(CommandTable commands) {
        commands.reading(BoardProtocol.PROTOCOL, () -> BoardProtocol.VERSION)
                .reading(":SYSTem:VERSion", () -> "1999.0")
                .setting(
                        BoardProtocol.ROLE,
                        () -> Replies.shortForm(role.word()),
                        word -> role = word.choice(List.of(Role.values()), Role::word))
                .setting(
                        BoardProtocol.MIXING,
                        () -> Replies.shortForm(mixing.word()),
                        word -> mixing = word.choice(List.of(Mixing.values()), Mixing::word))
                .setting(BoardProtocol.RUN, () -> Replies.flag(running), flag -> running = flag.flag())
                .action(BoardProtocol.RESET, () -> stateReset = true)
                .setting(
                        BoardProtocol.MONITOR,
                        monitors,
                        monitor -> Replies.shortForm(monitor.tap.word()),
                        (monitor, word) ->
                                monitor.tap = word.choice(List.of(MonitorSource.values()), MonitorSource::word));
        BoardProtocol.PARAMETERS.forEach((parameter, header) -> commands.command(
                        header, request -> parameters = parameters.with(parameter, valueOf(parameter, request.value())))
                .query(
                        header,
                        request -> real(
                                request.arguments().isEmpty()
                                        ? parameters.get(parameter)
                                        : limitOf(parameter, request.value()))));
        for (TelemetryChannel gauge : TelemetryChannel.values())
            commands.reading(gauge.header(), () -> real(read(gauge)));
    }

    private double valueOf(Parameter parameter, Argument argument) {
        return argument.is("DEFault")
                ? built.parameters().get(parameter)
                : argument.real("", parameter.min(), parameter.max());
    }

    private double limitOf(Parameter parameter, Argument argument) {
        argument.word("MINimum", "MAXimum", "DEFault");
        return valueOf(parameter, argument);
    }

    private double read(TelemetryChannel gauge) {
        return switch (gauge) {
            case VCC -> built.supplies().vcc();
            case ICC -> built.supplies().icc();
            case VEE -> built.supplies().vee();
            case IEE -> built.supplies().iee();
            case VP -> parameters.get(Parameter.VP);
            case VN -> parameters.get(Parameter.VN);
        };
    }

    private void reset() {
        parameters = built.parameters();
        role = switchedRole;
        mixing = Mixing.OUTPUT;
        running = false;
        stateReset = false;
        monitors.forEach(monitor -> monitor.tap = MonitorSource.OFF);
    }

    /** Every digit, so that a value read and written back is the same value. */
    private static String real(double value) {
        return BigDecimal.valueOf(value).toString();
    }
}
