package chaoslab.instruments.internal.virtual;

import chaoslab.core.internal.waveform.Signal;
import chaoslab.instruments.internal.scope.Probe;
import chaoslab.protocol.internal.board.Role;
import chaoslab.protocol.internal.emulator.Circuit;
import java.util.List;
import java.util.Optional;

/**
 * What a virtual bench is made of and how it is wired.
 *
 * @param probes what each scope channel touches, in order
 */
public record BenchDesign(String scope, String generator, Circuit drive, Circuit response, List<Probe> probes) {
    /** The clock on the first channel, and both boards' monitors on the others. */
    public static final List<Probe> USUAL_PROBES = List.of(
            new Probe(Optional.of(Signal.CLK), 0, 1), Probe.onMonitor(1), Probe.onMonitor(2), Probe.onMonitor(3));

    public static final BenchDesign PAPER =
            new BenchDesign("DS1054Z", "33522B", Circuit.paper(Role.DRIVE), Circuit.paper(Role.RESPONSE), USUAL_PROBES);
}
