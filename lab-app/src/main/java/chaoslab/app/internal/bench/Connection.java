package chaoslab.app.internal.bench;

import chaoslab.instruments.internal.board.ChangeRecord;
import chaoslab.instruments.internal.files.ExclusiveLock;
import chaoslab.instruments.internal.session.Endpoint;
import chaoslab.instruments.internal.session.ScpiSession;
import chaoslab.instruments.internal.session.Transcript;
import java.util.Optional;
import java.util.function.Consumer;

/** One instrument by itself, reserved and with whatever a cut-off run changed on it put back. */
public record Connection(ScpiSession scpi, Optional<ExclusiveLock> claim) implements AutoCloseable {
    public static Connection open(Endpoint endpoint, Consumer<String> notices) {
        Optional<ExclusiveLock> claim = InstrumentLock.of(endpoint);
        try {
            return new Connection(restored(endpoint, Transcript.NONE, notices, notices), claim);
        } catch (RuntimeException failure) {
            claim.ifPresent(ExclusiveLock::close);
            throw failure;
        }
    }

    /** For an endpoint that is reserved already. */
    static ScpiSession restored(Endpoint endpoint, Transcript transcript, Consumer<String> waiting, Consumer<String> notices) {
        ScpiSession scpi = ScpiSession.connect(endpoint, transcript, waiting);
        try {
            ChangeRecord.restore(scpi).ifPresent(notices);
            return scpi;
        } catch (RuntimeException failure) {
            scpi.close();
            throw failure;
        }
    }

    @Override
    public void close() {
        scpi.close();
        claim.ifPresent(ExclusiveLock::close);
    }
}
