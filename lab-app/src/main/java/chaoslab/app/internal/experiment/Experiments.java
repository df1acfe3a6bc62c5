package chaoslab.app.internal.experiment;

import chaoslab.app.internal.experiment.calibration.Calibrate;
import chaoslab.app.internal.experiment.calibration.Identify;
import chaoslab.app.internal.experiment.calibration.Match;
import chaoslab.app.internal.experiment.calibration.Tolerance;
import chaoslab.app.internal.experiment.dynamics.Dimension;
import chaoslab.app.internal.experiment.dynamics.Lyapunov;
import chaoslab.app.internal.experiment.dynamics.Spectrum;
import chaoslab.app.internal.experiment.files.Export;
import chaoslab.app.internal.experiment.files.Extract;
import chaoslab.app.internal.experiment.files.Inspect;
import chaoslab.app.internal.experiment.health.Doctor;
import chaoslab.app.internal.experiment.link.Ber;
import chaoslab.app.internal.experiment.link.Send;
import chaoslab.app.internal.experiment.states.CaptureWaveform;
import chaoslab.app.internal.experiment.states.Orbit;
import chaoslab.app.internal.experiment.sync.Sync;
import chaoslab.app.internal.task.Declaration;
import chaoslab.core.internal.text.Words;
import java.util.List;
import java.util.stream.Stream;

/** Every task that measures or analyses. */
public final class Experiments {
    public static final List<Declaration<?>> ALL = Stream.of(
                    Characterize.class,
                    CaptureWaveform.class,
                    Orbit.class,
                    Inspect.class,
                    Extract.class,
                    Lyapunov.class,
                    Dimension.class,
                    Spectrum.class,
                    Export.class,
                    Sync.class,
                    Ber.class,
                    Send.class,
                    Calibrate.class,
                    Identify.class,
                    Match.class,
                    Tolerance.class,
                    Doctor.class)
            .<Declaration<?>>map(Declaration::new)
            .toList();

    private Experiments() {}

    public static Declaration<?> named(String name) {
        return Words.choice(name, ALL, declaration -> declaration.described().name());
    }
}
