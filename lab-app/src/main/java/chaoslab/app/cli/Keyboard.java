package chaoslab.app.cli;

import java.io.BufferedReader;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Lines from standard input. A thread of its own reads them, because Ctrl-C cannot interrupt a read. */
final class Keyboard {
    private final BufferedReader lines;

    Keyboard(InputStream in) {
        lines = new BufferedReader(new InputStreamReader(in, Charset.defaultCharset()));
    }

    Optional<String> readLine() {
        FutureTask<Optional<String>> next = new FutureTask<>(() -> Optional.ofNullable(lines.readLine()));
        Thread reader = new Thread(next, "keyboard");
        reader.setDaemon(true);
        reader.start();
        try {
            return next.get();
        } catch (InterruptedException stopped) {
            throw new CancellationException();
        } catch (ExecutionException closed) {
            return Optional.empty();
        }
    }
}
