package chaoslab.app.internal.bench;

import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.waveform.Signal;
import chaoslab.instruments.internal.generator.Stimulus;
import chaoslab.protocol.internal.board.Mixing;
import chaoslab.protocol.internal.board.Role;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The state of the bench for one point of a measurement.
 *
 * @param signals those to capture besides the clock
 * @param samplesPerClock the fewest that will do
 * @param noise the sigma that the response is to sample, in volts
 * @param parameters changed on both boards while the point lasts
 */
public record Conditions(
        List<Signal> signals,
        double samplesPerClock,
        double clockHz,
        double noise,
        Optional<Stimulus.Data> data,
        Mixing mixing,
        Map<Parameter, Double> parameters) {
    /** Enough to show the settling, and to average a scope's noise well below its steps. */
    public static final double FINE = 25;
    /** Enough for one clean value a clock. */
    public static final double COARSE = 5;

    public static Conditions of(double clockHz, double samplesPerClock, Signal... signals) {
        return new Conditions(List.of(signals), samplesPerClock, clockHz, 0, Optional.empty(), Mixing.OUTPUT, Map.of());
    }

    public Conditions showing(Signal... others) {
        return new Conditions(List.of(others), samplesPerClock, clockHz, noise, data, mixing, parameters);
    }

    public Conditions withNoise(double sigma) {
        return new Conditions(signals, samplesPerClock, clockHz, sigma, data, mixing, parameters);
    }

    public Conditions withData(double bitRate, double amplitude, Mixing where) {
        return new Conditions(
                signals,
                samplesPerClock,
                clockHz,
                noise,
                Optional.of(new Stimulus.Data(bitRate, amplitude)),
                where,
                parameters);
    }

    public Conditions withParameters(Map<Parameter, Double> changed) {
        return new Conditions(signals, samplesPerClock, clockHz, noise, data, mixing, changed);
    }

    public Map<Parameter, Double> responseParameters() {
        return parameters;
    }

    /** The clock first. */
    List<Signal> allSignals() {
        return Stream.concat(Stream.of(Signal.CLK), signals.stream()).toList();
    }

    /** The response runs only when it is looked at. */
    List<Role> boards() {
        return signals.stream().anyMatch(Signal::ofResponse) ? List.of(Role.values()) : List.of(Role.DRIVE);
    }
}
