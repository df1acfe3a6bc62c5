package chaoslab.protocol.internal.scpi;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;

/** Cuts one connection's bytes into messages at each LF that is not inside a definite-length block. */
public final class MessageFramer {
    /** Larger messages are cut short, so that a client cannot exhaust the memory. */
    static final int LONGEST_MESSAGE = 40 << 20;

    private enum Place {
        TEXT,
        QUOTED,
        AFTER_HASH,
        BLOCK_LENGTH,
        BLOCK
    }

    private final boolean knowsBlocks;
    private ByteArrayOutputStream message = new ByteArrayOutputStream();
    private Place place = Place.TEXT;
    private int quote;
    private int digitsLeft;
    private int bytesLeft;

    MessageFramer(boolean knowsBlocks) {
        this.knowsBlocks = knowsBlocks;
    }

    /** Returns the messages that these bytes complete, without their LF. */
    public List<byte[]> accept(byte[] bytes, int count) {
        List<byte[]> complete = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            if (bytes[i] == '\n' && place != Place.BLOCK) {
                complete.add(message.toByteArray());
                message = new ByteArrayOutputStream();
                place = Place.TEXT;
            } else {
                if (message.size() <= LONGEST_MESSAGE) message.write(bytes[i]);
                if (knowsBlocks) place = after(bytes[i]);
            }
        }
        return complete;
    }

    /** Returns the unfinished message, if there is one. */
    public List<byte[]> end() {
        place = Place.TEXT;
        return message.size() == 0 ? List.of() : accept(new byte[] {'\n'}, 1);
    }

    private Place after(int next) {
        boolean digit = next >= '0' && next <= '9';
        return switch (place) {
            case TEXT -> {
                quote = next;
                yield next == '"' || next == '\'' ? Place.QUOTED : next == '#' ? Place.AFTER_HASH : Place.TEXT;
            }
            case QUOTED -> next == quote ? Place.TEXT : Place.QUOTED;
            case AFTER_HASH -> {
                digitsLeft = next - '0';
                bytesLeft = 0;
                yield digit && digitsLeft > 0 ? Place.BLOCK_LENGTH : Place.TEXT;
            }
            case BLOCK_LENGTH -> {
                if (!digit) yield Place.TEXT;
                bytesLeft = 10 * bytesLeft + next - '0';
                if (--digitsLeft > 0) yield Place.BLOCK_LENGTH;
                yield bytesLeft == 0 || bytesLeft > LONGEST_MESSAGE ? Place.TEXT : Place.BLOCK;
            }
            case BLOCK -> --bytesLeft == 0 ? Place.TEXT : Place.BLOCK;
        };
    }
}
