package chaoslab.app.internal.experiment;

import chaoslab.app.internal.experiment.calibration.Calibrate;
import chaoslab.app.internal.experiment.calibration.Identify;
import chaoslab.app.internal.experiment.calibration.Match;
import chaoslab.app.internal.experiment.calibration.Tolerance;
import chaoslab.app.internal.experiment.dynamics.DimensionTask;
import chaoslab.app.internal.experiment.dynamics.LyapunovTask;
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
import chaoslab.app.internal.task.CommandDeclaration;
import chaoslab.core.internal.text.NameParser;
import java.util.List;
import java.util.stream.Stream;

/** Every task that measures or analyses. */
public final class Experiments {
    public static final List<CommandDeclaration<?>> ALL = Stream.of(
                    Characterize.class,
                    CaptureWaveform.class,
                    Orbit.class,
                    Inspect.class,
                    Extract.class,
                    LyapunovTask.class,
                    DimensionTask.class,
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
            .<CommandDeclaration<?>>map(CommandDeclaration::new)
            .toList();

    private Experiments() {}

    public static CommandDeclaration<?> named(String name) {
        return NameParser.choice(name, ALL, declaration -> declaration.command().name());
    }
}
