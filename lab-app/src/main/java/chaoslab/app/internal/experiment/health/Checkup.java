package chaoslab.app.internal.experiment.health;

import static java.util.Objects.requireNonNull;

import chaoslab.app.internal.bench.Bench;
import chaoslab.app.internal.bench.Captures;
import chaoslab.app.internal.bench.Conditions;
import chaoslab.app.internal.source.States;
import chaoslab.app.internal.task.Lab;
import chaoslab.calibration.internal.health.Ailment;
import chaoslab.calibration.internal.health.Examination;
import chaoslab.calibration.internal.noise.LineNoise;
import chaoslab.core.internal.error.BadInput;
import chaoslab.core.internal.extraction.MapSamples;
import chaoslab.core.internal.map.HyperchaoticMap;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.internal.sync.Synchrony;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import chaoslab.core.internal.waveform.Signal;
import chaoslab.instruments.internal.generator.Stimulus;
import chaoslab.protocol.internal.board.Gauge;
import chaoslab.protocol.internal.board.Mixing;
import chaoslab.protocol.internal.board.Role;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** The doctor's checks, in order. A fault that would confuse the later ones ends the visit. */
final class Checkup {
    private static final int CLOCKS = 3000;
    private static final double DATA_VOLTS = 0.2;
    private static final double NOISE_VOLTS = 0.05;
    private static final double CLOCKS_A_BIT = 4;
    private static final double FOLLOWING = 0.6;
    private static final double TOLERATED_SUPPLY = 0.1;
    private static final Map<Gauge, Double> NOMINAL =
            new EnumMap<>(Map.of(Gauge.VCC, 5.0, Gauge.VEE, -5.0, Gauge.VP, 1.0, Gauge.VN, -1.0));

    final List<Ailment> ailments = new ArrayList<>();
    final List<String> passed = new ArrayList<>();
    final List<String> skipped = new ArrayList<>();
    private final Lab lab;
    private final Bench bench;
    private final Conditions base;

    Checkup(Lab lab) {
        this.lab = lab;
        bench = lab.bench();
        base = Conditions.of(lab.settings().clockHz(), 2 * Conditions.COARSE);
    }

    void run() {
        passed.add("connections");
        if (!bench.roles().isEmpty()) {
            note("roles", roles());
            note("supplies", supplies());
        }
        boolean seesStates = possible("the drive's states", base.showing(Signal.X, Signal.Y, Signal.Z));
        if (!seesStates && !possible("the clock", base)) return;
        Captures.Glance glance = glance(seesStates ? base.showing(Signal.X, Signal.Y, Signal.Z) : base);
        Examination drive = examine(glance);
        boolean sound = note("clock", drive.clock(base.clockHz()).stream());
        if (sound && !lab.settings().externalClock())
            sound = note("clock level", drive.level(Signal.CLK, bench.clockSwing()).stream());
        if (sound && seesStates)
            sound = states(Role.DRIVE, glance)
                    && note("settling", drive.flaws(States.signals(Role.DRIVE)))
                    && note("probe order", drive.order(map(Role.DRIVE)).stream());
        if (!sound) {
            skipped.add("the rest, until this is fixed");
            return;
        }
        Conditions response = base.showing(Signal.XR, Signal.YR, Signal.ZR);
        if (possible("the response", response) && states(Role.RESPONSE, glance(response))) following();
        Conditions data = base.showing(Signal.DATA)
                .withData(new Stimulus.Data(base.clockHz() / CLOCKS_A_BIT, DATA_VOLTS), Mixing.OUTPUT);
        if (possible("the data", data))
            note("data level", examine(glance(data)).level(Signal.DATA, DATA_VOLTS).stream());
        Conditions line = base.showing(Signal.W, Signal.X, Signal.Z);
        if (possible("the noise", line.withNoise(NOISE_VOLTS)))
            note(
                    "noise level",
                    Examination.generatorLevel(
                            "the noise on the line",
                            lineNoise(line.withNoise(NOISE_VOLTS))
                                    .sigmaAbove(lineNoise(line))
                                    .value(),
                            NOISE_VOLTS)
                            .stream());
    }

    private Stream<Ailment> roles() {
        Map<Role, Role> roles = bench.roles();
        List<Role> wrong = roles.keySet().stream()
                .filter(place -> roles.get(place) != place)
                .toList();
        if (wrong.size() == 2)
            return Stream.of(
                    new Ailment(
                            "roles",
                            "Each board was in the other's role.",
                            "Check that drive.address and response.address are not swapped. The roles are now as the bench file says."));
        return wrong.stream()
                .map(
                        place -> new Ailment(
                                "roles",
                                "Both boards were in one role: the " + place.label() + " board was set to "
                                        + requireNonNull(roles.get(place)).label() + ".",
                                "Set its switch to " + place.label()
                                        + ", so that the two do not fight over the line at power-on. It has been commanded so for now."));
    }

    private Stream<Ailment> supplies() {
        List<Ailment> found = new ArrayList<>();
        bench.telemetry()
                .forEach((role, readings) -> NOMINAL.forEach((gauge, nominal) -> {
                    double reading = readings.getOrDefault(gauge, nominal);
                    if (Math.abs(reading / nominal - 1) > TOLERATED_SUPPLY)
                        found.add(new Ailment(
                                "supply",
                                "The " + role.label() + " board's " + gauge + " is " + Unit.VOLT.format(reading) + ".",
                                "Bring it to " + Unit.VOLT.format(nominal) + "."));
                }));
        return found.stream();
    }

    private boolean states(Role role, Captures.Glance glance) {
        double[][] orbit = map(role).orbit(CLOCKS, new SeededRandom(lab.seed()));
        List<Signal> signals = States.conditions(lab, role).signals();
        Examination examination = examine(glance);
        return note(
                role.label() + "'s states",
                IntStream.range(0, signals.size())
                        .boxed()
                        .flatMap(axis -> examination
                                .state(
                                        signals.get(axis),
                                        StatUtils.max(orbit[axis]) - StatUtils.min(orbit[axis]),
                                        glance.clipped().contains(signals.get(axis)))
                                .stream()));
    }

    private void following() {
        Examination pair = examine(glance(base.showing(Signal.Z, Signal.ZR)));
        if (!note("the pair's probes", pair.flaws(List.of(Signal.Z, Signal.ZR)))) return;
        MapSamples samples = pair.samples();
        double correlation = Synchrony.of(samples.column(Signal.Z), samples.column(Signal.ZR))
                .correlation()
                .value();
        note(
                "synchronisation",
                correlation > FOLLOWING
                        ? Stream.empty()
                        : Stream.of(
                                new Ailment(
                                        "no-synchronisation",
                                        Text.format(
                                                "The response does not follow the drive (correlation %.2f), as when both boards are in one role.",
                                                correlation),
                                        "Set one switch to drive and one to response. Then check the line between them, and that gamma is between -1.8 and -0.85.")));
    }

    private LineNoise lineNoise(Conditions conditions) {
        MapSamples samples = examine(glance(conditions)).samples();
        return LineNoise.of(samples.column(Signal.W), samples.column(Signal.X), samples.column(Signal.Z));
    }

    private HyperchaoticMap map(Role role) {
        MapParameters parameters = bench.reported(role);
        return new HyperchaoticMap(parameters, parameters.settling(base.clockHz()));
    }

    private Captures.Glance glance(Conditions conditions) {
        lab.progress("Checking the bench", 0);
        return bench.captures(conditions, lab.nextPoint()).glance(CLOCKS);
    }

    private static Examination examine(Captures.Glance glance) {
        return new Examination(glance.waveform(), glance.inputs());
    }

    private boolean possible(String check, Conditions conditions) {
        try {
            bench.check(conditions);
            return true;
        } catch (BadInput lacking) {
            skipped.add(check + ". " + lacking.problem());
            return false;
        }
    }

    private boolean note(String check, Stream<Ailment> found) {
        boolean failed = ailments.addAll(found.toList());
        if (!failed) passed.add(check);
        return !failed;
    }
}
