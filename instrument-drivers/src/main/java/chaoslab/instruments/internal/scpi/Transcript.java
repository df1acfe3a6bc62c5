package chaoslab.instruments.internal.scpi;

/** Takes each message that passes between chaoslab and an instrument. */
public interface Transcript {
    Transcript NONE = (instrument, event, bytes) -> {};

    /** The note that marks a new connection. */
    String RECONNECTING = "reconnecting";

    enum Event {
        SENT('>'),
        RECEIVED('<'),
        /** A silence, a lost link or a new connection; the bytes say which. */
        NOTE('!');

        private final char mark;

        Event(char mark) {
            this.mark = mark;
        }

        public char mark() {
            return mark;
        }
    }

    void record(String instrument, Event event, byte[] bytes);
}
