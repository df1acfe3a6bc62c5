package chaoslab.app.internal.bench;

import chaoslab.app.internal.settings.BenchKeys;
import chaoslab.app.internal.settings.BenchSettings;
import chaoslab.app.internal.settings.Key;
import chaoslab.app.internal.settings.Wiring;
import chaoslab.calibration.internal.noise.InputBand;
import chaoslab.calibration.internal.record.Calibration;
import chaoslab.core.internal.error.InvalidInputException;
import chaoslab.core.internal.error.UnsupportedBenchException;
import chaoslab.instruments.internal.generator.Generator;
import chaoslab.instruments.internal.generator.Stimulus;
import chaoslab.instruments.internal.generator.VoltageLimits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Plays the clock, the data and the noise on the generator channels that are wired to them. */
final class StimulusRouter {
    private final Map<String, Generator> generators;
    private final BenchSettings settings;
    private final VoltageLimits limits;
    Calibration calibration = Calibration.NONE;
    /** Every channel of every generator, in order: by default the clock's, the data's and the noise's. */
    private final List<Wiring.Outlet> outlets = new ArrayList<>();

    StimulusRouter(Map<String, Generator> generators, BenchSettings settings, VoltageLimits limits) {
        this.generators = generators;
        this.settings = settings;
        this.limits = limits;
        generators.forEach((role, generator) -> IntStream.rangeClosed(1, generator.channels())
                .forEach(channel -> outlets.add(new Wiring.Outlet(role, channel))));
    }

    Stimulus.Clock clock(double hertz) {
        return new Stimulus.Clock(
                hertz, settings.get(BenchKeys.CLOCK_LOW, 0.0), settings.get(BenchKeys.CLOCK_HIGH, 3.3));
    }

    /** What each channel is to play. Refuses what this bench cannot or may not do, without sending anything. */
    Map<Wiring.Outlet, Stimulus> plan(OperatingPoint conditions) {
        Map<Wiring.Outlet, Stimulus> plan = new LinkedHashMap<>();
        Stimulus.Clock clock = clock(conditions.clockHz());
        if (!(clock.high() > clock.low()))
            throw new InvalidInputException(
                    "clock.high is not above clock.low.", "Give the clock's two levels, such as 0 and 3.3 V.");
        if (!settings.externalClock()) add(plan, "clock", outlet(BenchKeys.CLOCK_SOURCE), clock);
        conditions.data().ifPresent(data -> {
            limits.check("data", data);
            double high = data.high() / calibration.gain("data");
            boolean steady =
                    data.pattern().length() == 1 && data.pattern().from(0, 1).get(0);
            add(
                    plan,
                    "data",
                    outlet(BenchKeys.DATA_SOURCE),
                    steady ? new Stimulus.Steady(high) : new Stimulus.Data(data.bitRate(), high, data.pattern()));
        });
        if (conditions.noise() > 0) {
            add(
                    plan,
                    "noise",
                    outlet(BenchKeys.NOISE_SOURCE),
                    new Stimulus.Noise(
                            conditions.noise() / calibration.gain("noise"),
                            clock.hertz(),
                            InputBand.NOMINAL.passed(clock.hertz() / 2)));
        }
        return plan;
    }

    Optional<Generator> dataGenerator() {
        return outlet(BenchKeys.DATA_SOURCE).map(outlet -> generators.get(outlet.generator()));
    }

    void play(OperatingPoint conditions) {
        Map<Wiring.Outlet, Stimulus> plan = plan(conditions);
        for (Wiring.Outlet outlet : outlets) {
            Generator generator = Objects.requireNonNull(generators.get(outlet.generator()));
            Stimulus stimulus = plan.get(outlet);
            if (stimulus == null) generator.stop(outlet.channel());
            else generator.play(outlet.channel(), stimulus);
        }
    }

    void stop() {
        generators.values().forEach(Generator::makeSafe);
    }

    /** Where the file is silent, each signal takes the next free channel; with none left, the noise shares the data's. */
    private Optional<Wiring.Outlet> outlet(Key<String> wanted) {
        List<Key<String>> keys = List.of(BenchKeys.CLOCK_SOURCE, BenchKeys.DATA_SOURCE, BenchKeys.NOISE_SOURCE);
        if (settings.find(wanted).isPresent()) return settings.find(wanted).flatMap(Wiring.Outlet::parse);
        List<Wiring.Outlet> free = new ArrayList<>(outlets);
        keys.forEach(key -> settings.find(key).flatMap(Wiring.Outlet::parse).ifPresent(free::remove));
        int place = keys.stream()
                .filter(key -> settings.find(key).isEmpty())
                .filter(key -> !key.equals(BenchKeys.CLOCK_SOURCE) || !settings.externalClock())
                .toList()
                .indexOf(wanted);
        if (place < free.size()) return Optional.of(free.get(place));
        return wanted.equals(BenchKeys.NOISE_SOURCE) ? outlet(BenchKeys.DATA_SOURCE) : Optional.empty();
    }

    private void add(
            Map<Wiring.Outlet, Stimulus> plan, String signal, Optional<Wiring.Outlet> found, Stimulus stimulus) {
        Wiring.Outlet outlet = found.filter(outlets::contains)
                .orElseThrow(() -> new UnsupportedBenchException(
                        "The bench has no generator channel for the " + signal
                                + found.map(named -> ": there is no " + named.generator() + ":" + named.channel())
                                        .orElse("")
                                + ".",
                        "Give another generator an address and name its channel in " + signal
                                + ".source, or set clock.source to external."));
        limits.check(signal, stimulus);
        Objects.requireNonNull(generators.get(outlet.generator())).check(stimulus);
        if (plan.put(outlet, stimulus) != null) {
            throw new UnsupportedBenchException(
                    "The " + signal + " shares " + outlet.generator() + ":" + outlet.channel()
                            + " with another signal, and this job needs both at once.",
                    "Add a generator and name its channel in " + signal + ".source, or set clock.source to external.");
        }
    }
}
