package chaoslab.instruments.internal.scope;

import chaoslab.core.signal.Signal;
import java.util.Optional;

/**
 * Where a scope probe is clipped.
 *
 * @param signal the one it touches directly, if any
 * @param monitor otherwise the boards' monitor output that it is on, from 1; zero for none
 * @param attenuation such as 10
 */
public record Probe(Optional<Signal> signal, int monitor, double attenuation) {
    public static Probe onMonitor(int number) {
        return new Probe(Optional.empty(), number, 1);
    }

    public Probe movedTo(Signal other) {
        return new Probe(Optional.of(other), 0, attenuation);
    }
}
