package chaoslab.instruments.internal.virtual.analog;

import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.map.TransmissionLine;
import chaoslab.core.internal.random.BlockSeed;
import chaoslab.protocol.internal.board.MonitorSource;
import chaoslab.protocol.internal.board.Role;
import chaoslab.protocol.internal.emulator.BoardPair;
import chaoslab.protocol.internal.emulator.BoardSettings;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.util.FastMath;

/** Everything that decides the bench's voltages during one capture. */
public record AnalogState(
        BoardSettings drive,
        BoardSettings response,
        Source clock,
        Source data,
        Source noise,
        TransmissionLine line,
        Impairments impairments,
        BlockSeed seed) {
    private static final double LOGIC_LOW = 1;
    private static final double LOGIC_HIGH = 2;

    /** The clock, if the boards can follow it. */
    public Optional<Source.Square> validClock() {
        return clock instanceof Source.Square square && square.low() <= LOGIC_LOW && square.high() >= LOGIC_HIGH
                ? Optional.of(square)
                : Optional.empty();
    }

    /**
     * The boards, already past their lead-in. One that cannot show on that node is left standing, to save its steps.
     *
     * @param earlier by how many clocks the lead-in is cut short, for a node that shows the past
     */
    Running start(double clockHz, Node node, int earlier) {
        boolean showsData = node.source() == MonitorSource.DATA;
        Running running = new Running(
                new BoardPair(
                        showsData ? drive.stopped() : drive,
                        isMovedByResponse(node) ? response : response.stopped(),
                        isBehindCable(node) ? line.withDelay(0) : line,
                        clockHz,
                        seed),
                data.sampled(clockHz, cornerHz(), seed.stream("data")),
                noise.sampled(clockHz, cornerHz(), seed.stream("noise")));
        for (int n = earlier; n < BoardPair.LEAD_IN; n++) running.tick();
        return running;
    }

    /** Whether the node shows the far end of the line. Its whole waveform is then delayed, and not just the response's samples. */
    boolean isBehindCable(Node node) {
        return node.onResponse() && !isMovedByResponse(node);
    }

    /** The line at the response's input is moved by the drive, unless the response is switched to drive too. */
    boolean isMovedByResponse(Node node) {
        boolean drives = response.running() && response.role() == Role.DRIVE;
        return node.onResponse() && (node.source() != MonitorSource.LINE || drives);
    }

    /** The rms of the noise on that node which is too fast for the response to sample. */
    double widebandNoise(Node node) {
        if (node.source() != MonitorSource.LINE) return 0;
        double added = node.onResponse() ? noise.unsampled(cornerHz()) : 0;
        return FastMath.hypot(added, data.unsampled(cornerHz()));
    }

    public record Running(BoardPair boards, Source.Sampled data, DoubleSupplier noise) {
        public void tick() {
            boards.tick(data.getAsDouble(), noise.getAsDouble());
        }
    }

    double cornerHz() {
        return 1 / (2 * Math.PI * response.circuit().parameters().get(Parameter.TAU));
    }
}
