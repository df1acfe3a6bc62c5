package chaoslab.instruments.internal.virtual.analog;

import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.random.BlockSeed;
import chaoslab.protocol.internal.board.MonitorSource;
import chaoslab.protocol.internal.board.Role;
import chaoslab.protocol.internal.emulator.BoardPair;
import chaoslab.protocol.internal.emulator.BoardSettings;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/** Everything that decides the bench's voltages during one capture. */
public record AnalogState(
        BoardSettings drive,
        BoardSettings response,
        Source clock,
        Source data,
        Source noise,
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

    /** The boards, already past their lead-in. One that cannot show on that node is left standing, to save its steps. */
    public Running start(double clockHz, Node node) {
        boolean showsData = node.source() == MonitorSource.DATA;
        boolean driveAlone = !node.onResponse() && drive.running() && drive.role() == Role.DRIVE;
        Running running = new Running(
                new BoardPair(
                        showsData ? drive.stopped() : drive,
                        showsData || driveAlone ? response.stopped() : response,
                        clockHz,
                        seed),
                data.sampled(clockHz, cornerHz(), seed.stream("data")),
                noise.sampled(clockHz, cornerHz(), seed.stream("noise")));
        for (int n = 0; n < BoardPair.LEAD_IN; n++) running.tick();
        return running;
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
