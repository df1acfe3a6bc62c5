package chaoslab.instruments.internal.bench;

import chaoslab.instruments.error.InstrumentException;
import chaoslab.instruments.internal.io.ExclusiveLock;
import chaoslab.instruments.internal.io.SharedFiles;
import chaoslab.instruments.internal.scpi.Endpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Keeps two runs on one computer from taking the same instrument. */
public final class InstrumentLock {
    private InstrumentLock() {}

    /** Empty where there is nothing to reserve, or no way to: an instrument inside this process, or no temporary folder. */
    public static Optional<ExclusiveLock> of(Endpoint endpoint) {
        if (!endpoint.address().isExternal()) return Optional.empty();
        Path file = SharedFiles.lock(endpoint.place());
        try {
            boolean made = !Files.exists(file);
            ExclusiveLock lock = ExclusiveLock.of(file)
                    .orElseThrow(() -> InstrumentException.fatal(
                                    endpoint.name() + ": " + endpoint.address() + " is in use by another chaoslab run.",
                                    "Let that run finish, or stop it.")
                            .of(endpoint.name()));
            // Other users' runs must be able to ask too.
            if (made) file.toFile().setWritable(true, false);
            return Optional.of(lock);
        } catch (IOException unavailable) {
            return Optional.empty();
        }
    }
}
