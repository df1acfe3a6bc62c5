package chaoslab.app.store;

import java.util.Objects;

/** This program's version, as run.json states it. */
public final class ProgramVersion {
    private ProgramVersion() {}

    public static String current() {
        return Objects.requireNonNullElse(ProgramVersion.class.getPackage().getImplementationVersion(), "development");
    }
}
