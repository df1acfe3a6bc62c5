package chaoslab.app.internal.experiment.sync;

import chaoslab.app.internal.bench.Conditions;
import chaoslab.app.internal.task.Findings;
import chaoslab.app.internal.task.Lab;
import chaoslab.calibration.internal.health.StateHealth;
import chaoslab.calibration.internal.noise.LineNoise;
import chaoslab.core.internal.extraction.MapSamples;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.sync.DeviationLaw;
import chaoslab.core.internal.sync.Synchrony;
import chaoslab.core.internal.text.Unit;
import chaoslab.core.internal.waveform.Signal;
import chaoslab.protocol.internal.board.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Injects noise into the line, level by level, and compares the two boards' z. */
public record NoiseSweep(List<Double> noise, int clocks) {
    private static final int LINE_CLOCKS = 5000;

    private record Result(List<SyncPoint> points, @Nullable DeviationLaw fit) {}

    public void check(Lab lab) {
        noise.forEach(sigma -> lab.bench().check(conditions(lab, sigma)));
    }

    public Findings run(Lab lab) {
        check(lab);
        Optional<LineNoise> quiet = lineNoise(lab, 0);
        List<SyncPoint> points = new ArrayList<>();
        for (double sigma : noise) {
            lab.progress("Injecting " + Unit.VOLT.format(sigma) + " of noise", (double) points.size() / noise.size());
            List<MapSamples> stretches = lab.bench()
                    .captures(conditions(lab, sigma), lab.nextPoint())
                    .samples(clocks, capture -> StateHealth.require(capture.samples(), Signal.Z, Signal.ZR));
            Synchrony z = Synchrony.of(MapSamples.joined(stretches, Signal.Z), MapSamples.joined(stretches, Signal.ZR));
            double measured = quiet.flatMap(floor -> (sigma == 0 ? quiet : lineNoise(lab, sigma))
                            .map(line -> line.sigmaAbove(floor).value()))
                    .orElse(Double.NaN);
            if (Math.abs(measured - sigma) > 0.1 * sigma + 3e-3) {
                lab.notice(
                        "The noise measured on the line differs from the level asked for. Check the noise generator's cable and its load setting.");
            }
            SyncPoint point = new SyncPoint(
                    sigma,
                    measured,
                    lab.bench().reported(Role.RESPONSE).get(Parameter.GAMMA),
                    z.correlation().value(),
                    z.correlation().error(),
                    z.deviation().value(),
                    z.deviation().error(),
                    z.rms().value(),
                    z.rms().error(),
                    clocks);
            lab.run().append("sync", point);
            points.add(point);
        }
        Optional<DeviationLaw> law = DeviationLaw.fit(
                points.stream().mapToDouble(SyncPoint::noiseV).toArray(),
                points.stream().mapToDouble(SyncPoint::deviation).toArray());
        return new Findings(
                new Result(points, law.orElse(null)),
                SyncSection.summary(points),
                List.of(SyncSection.of(points, law)));
    }

    private static Optional<LineNoise> lineNoise(Lab lab, double sigma) {
        Conditions line = conditions(lab, sigma).showing(Signal.W, Signal.X, Signal.Z);
        if (!lab.bench().reaches(line)) return Optional.empty();
        List<MapSamples> stretches = lab.bench().captures(line, lab.nextPoint()).samples(LINE_CLOCKS, capture -> {});
        return Optional.of(LineNoise.of(
                MapSamples.joined(stretches, Signal.W),
                MapSamples.joined(stretches, Signal.X),
                MapSamples.joined(stretches, Signal.Z)));
    }

    private static Conditions conditions(Lab lab, double sigma) {
        return Conditions.of(lab.settings().clockHz(), 2 * Conditions.COARSE, Signal.Z, Signal.ZR)
                .withNoise(sigma);
    }
}
