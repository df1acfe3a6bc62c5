package chaoslab.app.config;

import chaoslab.core.internal.map.TransmissionLine;
import chaoslab.core.internal.text.Unit;
import java.util.List;

/** The settings of the emulated line between the boards. */
final class LineKeys {
    private static final Key<Double> GAIN = Key.real("emulator.line.gain", Unit.NONE, -3, 3);
    private static final Key<Double> OFFSET = Key.real("emulator.line.offset", Unit.VOLT, -2, 2);
    private static final Key<Double> HIGHPASS =
            Key.real("emulator.line.highpass", Unit.HERTZ, 0, 1e6).or("none", 0.0);
    private static final Key<Double> BANDWIDTH =
            Key.real("emulator.line.bandwidth", Unit.HERTZ, 100, 1e11).or("none", Double.POSITIVE_INFINITY);
    /** At the fastest clock this is still inside the boards' lead-in. */
    private static final Key<Double> DELAY = Key.real("emulator.line.delay", Unit.SECOND, 0, 4e-5);

    static final List<Key<?>> ALL = List.of(GAIN, OFFSET, HIGHPASS, BANDWIDTH, DELAY);

    private LineKeys() {}

    /** The line, with the keys that were given in place of its own values. */
    static TransmissionLine applied(BenchSettings settings, TransmissionLine line) {
        return new TransmissionLine(
                settings.get(GAIN, line.gain()),
                settings.get(OFFSET, line.offset()),
                settings.get(HIGHPASS, line.highpassHz()),
                settings.get(BANDWIDTH, line.bandwidthHz()),
                settings.get(DELAY, line.delay()));
    }
}
