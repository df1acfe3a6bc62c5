package chaoslab.app.internal.bench;

import chaoslab.instruments.internal.board.ChangeRecord;
import chaoslab.instruments.internal.files.Claim;
import chaoslab.instruments.internal.session.Endpoint;
import chaoslab.instruments.internal.session.Scpi;
import chaoslab.instruments.internal.session.Transcript;
import java.util.Optional;
import java.util.function.Consumer;

/** One instrument by itself, reserved and with whatever a cut-off run changed on it put back. */
public record Connection(Scpi scpi, Optional<Claim> claim) implements AutoCloseable {
    public static Connection open(Endpoint endpoint, Consumer<String> notices) {
        Optional<Claim> claim = Reservation.of(endpoint);
        try {
            return new Connection(restored(endpoint, Transcript.NONE, notices, notices), claim);
        } catch (RuntimeException failure) {
            claim.ifPresent(Claim::close);
            throw failure;
        }
    }

    /** For an endpoint that is reserved already. */
    static Scpi restored(Endpoint endpoint, Transcript transcript, Consumer<String> waiting, Consumer<String> notices) {
        Scpi scpi = Scpi.connect(endpoint, transcript, waiting);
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
        claim.ifPresent(Claim::close);
    }
}
