package chaoslab.api;

/** Bit error rates at some data amplitudes. Immutable. What is not set has the default of {@code chaoslab ber}. */
public final class BerSweep {
    /** The receivers of docs/link.md. Later releases may add more. */
    public enum Receiver {
        ENERGY,
        GUARDED,
        LINEAR,
        UNFILTERED,
        ENVELOPE,
        SEQUENCE,
        KALMAN
    }

    private final Options options;

    private BerSweep(Options options) {
        this.options = options;
    }

    /** @param volts the height of a 1 */
    public static BerSweep amplitudes(double... volts) {
        return new BerSweep(Options.NONE.with("amplitude", volts));
    }

    public BerSweep bitRate(double bitsPerSecond) {
        return new BerSweep(options.with("rate", bitsPerSecond));
    }

    /** @param volts the sigma that the response samples */
    public BerSweep noise(double volts) {
        return new BerSweep(options.with("noise", volts));
    }

    /** @param count for each amplitude, besides those for training */
    public BerSweep bits(long count) {
        return new BerSweep(options.with("bits", Long.toString(count)));
    }

    public BerSweep receiver(Receiver receiver) {
        return new BerSweep(options.with("receiver", receiver.name()));
    }

    /** Steps the emulated boards with no instruments, which is far faster. */
    public BerSweep direct() {
        return new BerSweep(options.with("direct", "true"));
    }

    Options options() {
        return options;
    }
}
