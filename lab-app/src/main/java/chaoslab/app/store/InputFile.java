package chaoslab.app.store;

import chaoslab.core.internal.concurrent.Cancellation;
import chaoslab.instruments.internal.io.FileProblems;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A file that a run read, as run.json lists it. */
public record InputFile(String path, long bytes, String sha256) {
    public static InputFile of(Path file) {
        try (DigestInputStream in =
                new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
            byte[] block = new byte[1 << 16];
            while (in.read(block) >= 0) Cancellation.check();
            return new InputFile(
                    file.toAbsolutePath().normalize().toString(),
                    Files.size(file),
                    HexFormat.of().formatHex(in.getMessageDigest().digest()));
        } catch (IOException failure) {
            Cancellation.check();
            throw FileProblems.reading(file, failure);
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
