package chaoslab.instruments;

import chaoslab.core.internal.random.BlockSeed;
import chaoslab.core.signal.Segment;
import chaoslab.core.signal.Waveform;
import chaoslab.instruments.error.InstrumentException;
import chaoslab.instruments.internal.bench.Connection;
import chaoslab.instruments.internal.board.Board;
import chaoslab.instruments.internal.generator.Generator;
import chaoslab.instruments.internal.generator.Stimulus;
import chaoslab.instruments.internal.generator.VoltageLimits;
import chaoslab.instruments.internal.scope.Scope;
import chaoslab.instruments.internal.scope.ScopeSetup;
import chaoslab.instruments.internal.scpi.Endpoint;
import chaoslab.instruments.internal.scpi.Retry;
import chaoslab.instruments.internal.scpi.ScpiSession;
import chaoslab.instruments.internal.scpi.Transcript;
import chaoslab.instruments.internal.transport.Address;
import chaoslab.instruments.internal.virtual.VirtualBench;
import chaoslab.instruments.internal.virtual.VirtualBenchConfig;
import chaoslab.protocol.internal.board.Mixing;
import chaoslab.protocol.internal.board.MonitorSource;
import chaoslab.protocol.internal.board.Role;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A connected scope, which no other chaoslab on this computer can take until it is closed. Not thread-safe. */
public final class Oscilloscope implements AutoCloseable {

    private static final Stimulus CLOCK = new Stimulus.Clock(500e3, 0, 3.3);

    private final Connection connection;
    private final Scope scope;
    private BlockSeed block = new BlockSeed(1, 0, 0);

    private Oscilloscope(Address address) {
        connection = Connection.open(new Endpoint("scope", address), notice -> {});
        try {
            scope = new Scope(connection.scpi(), Optional.empty());
        } catch (RuntimeException unknown) {
            connection.close();
            throw unknown;
        }
    }

    /**
     * @param address a VISA resource string, such as {@code TCPIP0::192.0.2.10::5555::SOCKET}
     * @throws InstrumentException if nothing answers within about 25 s, if it is in use, or if it is no scope that chaoslab knows
     */
    public static Oscilloscope open(String address) {
        return new Oscilloscope(Address.parse(address));
    }

    /** A virtual Rigol DS1054Z. CH1 is on a clock of 500 kHz from 0 to 3.3 V, and CH2 to CH4 on x, y and z of a running drive board. */
    public static Oscilloscope emulated() {
        VirtualBench bench = new VirtualBench(VirtualBenchConfig.PAPER, 1);
        Function<String, ScpiSession> session =
                role -> ScpiSession.connect(new Endpoint(role, bench.port(role)), Transcript.NONE);
        new Generator(
                        session.apply("generator"),
                        Optional.empty(),
                        channel -> Double.POSITIVE_INFINITY,
                        new VoltageLimits(CLOCK.low(), CLOCK.high()))
                .play(1, CLOCK);
        Board drive = new Board(session.apply("drive"));
        drive.run(Role.DRIVE, Mixing.OUTPUT, Map.of());
        for (int i = 0; i < Role.DRIVE.states().size(); i++)
            drive.monitor(i + 1, MonitorSource.of(Role.DRIVE.states().get(i)));
        return new Oscilloscope(bench.port("scope"));
    }

    /** Its maker and model. */
    public String model() {
        return connection.scpi().identity().toString();
    }

    public int channels() {
        return scope.channels();
    }

    /**
     * One new record, in volts at the probes' tips, with time counted from the trigger. The first capture resets the scope.
     * {@code Trace.clipped()} tells whether a range was too narrow.
     *
     * @throws InstrumentException if it does not trigger, or fails a check, three times
     */
    public Waveform capture(CaptureSetup setup) {
        ScopeSetup wanted = setup.on(channels());
        Segment record =
                Retry.of(() -> verifiedCapture(wanted), fault -> scope.cache().forget());
        block = block.next();
        return new Waveform(List.of(record), connection.scpi().identity().emulated());
    }

    private Segment verifiedCapture(ScopeSetup wanted) {
        Segment record = scope.capture(wanted, block);
        scope.cache().verify();
        return record;
    }

    @Override
    public void close() {
        connection.close();
    }
}
