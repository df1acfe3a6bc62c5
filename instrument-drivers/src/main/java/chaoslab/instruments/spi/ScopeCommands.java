package chaoslab.instruments.spi;

import java.util.List;

/**
 * Spells one family's commands. chaoslab resets the scope, plans the ranges, reads every setting back, makes sure that each
 * record is new, and tries again after a fault. One thread calls it at a time. Provisional.
 */
public interface ScopeCommands {
    /** The conversation. Its methods throw an {@code InstrumentException}, which should be let through. */
    interface Session {
        void send(String command);

        String query(String query);

        double queryNumber(String query);

        /** The payload of a definite-length block that ends in one line feed. */
        byte[] queryBlock(String query, int mostBytes);
    }

    /**
     * Sent as {@code header value}, and then checked by {@code header?}. A number may come back 0.1 % off, and a word in its short or
     * long form.
     *
     * @param checked false for a command with nothing to read back
     */
    record Setting(String header, String value, boolean checked) {}

    /** @param centre the volts in the middle of the screen; these and {@code voltsPerDivision} are at the probe's tip */
    record Channel(int number, double probe, double voltsPerDivision, double centre) {}

    /** @param depth the record's length in points */
    record Plan(List<Channel> channels, double secondsPerDivision, int depth, int triggerChannel) {}

    enum State {
        /** Not yet ready for a trigger, or past it and still recording. */
        BUSY,
        ARMED,
        STOPPED
    }

    /**
     * One channel of the stopped record: volts = code * gain + offset.
     *
     * @param codes of at most 16 bits and not negative; those at {@code lowest} or {@code highest} are clipped
     * @param start with {@code interval}, in seconds; the trigger is at 0
     */
    record Download(int[] codes, double gain, double offset, int lowest, int highest, double start, double interval) {}

    /** All that a capture depends on but the trigger level, DC coupled and on a rising edge. They must leave it running freely. */
    List<Setting> settings(Plan plan);

    /** Samples a second with the present settings. */
    double sampleRate(Session session);

    /** The command that sets it. */
    String triggerLevel(int channel, double volts);

    /** Asks a stopped scope for one capture. */
    void arm(Session session);

    void stop(Session session);

    State state(Session session);

    /** At least the first {@code points} of the record, or all of it if it is shorter. */
    Download download(Session session, int channel, int points);

    /** Whether it answers {@code :SYST:ERR?} as SCPI says. */
    default boolean hasErrorQueue() {
        return true;
    }
}
