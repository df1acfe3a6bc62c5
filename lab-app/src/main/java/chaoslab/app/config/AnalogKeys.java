package chaoslab.app.config;

import chaoslab.core.internal.text.Unit;
import chaoslab.instruments.internal.virtual.analog.Impairments;
import java.util.List;
import java.util.Optional;

/** The settings that make the virtual bench as rough as a real one. */
final class AnalogKeys {
    private static final Key<String> PRESET = Key.choice("emulator.analog", List.of("ideal", "typical"));
    private static final Key<Double> BANDWIDTH =
            Key.real("emulator.bandwidth", Unit.HERTZ, 1e5, 1e11).or("none", Double.POSITIVE_INFINITY);
    private static final Key<Double> RINGING =
            Key.real("emulator.ringing", Unit.NONE, 0.5, 20).or("none", 0.0).or("0", 0.0);
    private static final Key<Double> RINGING_FREQUENCY = Key.real("emulator.ringing_frequency", Unit.HERTZ, 1e6, 1e9);
    private static final Key<Double> CROSSTALK = Key.real("emulator.crosstalk", Unit.NONE, -0.2, 0.2);
    private static final Key<Double> HUM = Key.real("emulator.hum", Unit.VOLT, 0, 1);
    private static final Key<Double> HUM_FREQUENCY = Key.real("emulator.hum_frequency", Unit.HERTZ, 1, 1e5);
    private static final Key<Double> COMPENSATION = Key.real("emulator.probe_compensation", Unit.NONE, -0.5, 0.5);
    private static final Key<Double> JITTER = Key.real("emulator.jitter", Unit.SECOND, 0, 1e-3);
    private static final Key<Double> DRIFT = Key.real("emulator.drift", Unit.NONE, -10, 10);
    private static final Key<Double> RANGE_OFFSET = Key.real("emulator.range_offset", Unit.NONE, -0.5, 0.5);
    static final Key<Double> EXTERNAL_CLOCK = Key.real("emulator.external_clock", Unit.HERTZ, 100, 2e7);
    static final List<Key<?>> ALL = List.of(
            PRESET,
            BANDWIDTH,
            RINGING,
            RINGING_FREQUENCY,
            CROSSTALK,
            HUM,
            HUM_FREQUENCY,
            COMPENSATION,
            JITTER,
            DRIFT,
            RANGE_OFFSET,
            EXTERNAL_CLOCK);

    /** How far a cheap oscillator runs from its stated frequency. */
    private static final double OSCILLATOR_ERROR = 130e-6;

    private AnalogKeys() {}

    static Impairments impairments(BenchSettings settings) {
        Impairments preset = typical(settings) ? Impairments.TYPICAL : Impairments.NONE;
        return new Impairments(
                settings.get(BANDWIDTH, preset.bandwidth()),
                settings.get(RINGING, preset.ringing()),
                settings.get(RINGING_FREQUENCY, preset.ringingHz()),
                settings.get(CROSSTALK, preset.crosstalk()),
                settings.get(HUM, preset.hum()),
                settings.get(HUM_FREQUENCY, preset.humHz()),
                settings.get(COMPENSATION, preset.compensation()),
                settings.get(JITTER, preset.jitter()),
                settings.get(DRIFT, preset.drift()),
                settings.get(RANGE_OFFSET, preset.rangeOffset()));
    }

    /** A typical bench has an oscillator wherever the bench file expects one. */
    static Optional<Double> externalClockHz(BenchSettings settings) {
        boolean expected = typical(settings) && settings.externalClock();
        return settings.find(EXTERNAL_CLOCK)
                .or(() -> expected ? Optional.of(settings.clockHz() * (1 + OSCILLATOR_ERROR)) : Optional.empty());
    }

    private static boolean typical(BenchSettings settings) {
        return settings.get(PRESET, "ideal").equals("typical");
    }
}
