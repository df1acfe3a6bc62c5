package chaoslab.api;

/** Synchronisation at some noise levels, and at each combination with the other lists. Immutable. */
public final class SyncSweep {
    private final Options options;

    private SyncSweep(Options options) {
        this.options = options;
    }

    /** @param volts each sigma that the response is to sample */
    public static SyncSweep noise(double... volts) {
        return new SyncSweep(Options.NONE.with("noise", volts));
    }

    /** @param values to set on both boards */
    public SyncSweep gamma(double... values) {
        return new SyncSweep(options.with("gamma", values));
    }

    /** @param shares by which the response's gain a is to be off, such as 0.01 */
    public SyncSweep mismatch(double... shares) {
        return new SyncSweep(options.with("mismatch", shares));
    }

    /** @param count for each point; 20,000 unless it is set */
    public SyncSweep clocks(int count) {
        return new SyncSweep(options.with("clocks", count));
    }

    /** Steps the emulated boards with no instruments. */
    public SyncSweep direct() {
        return new SyncSweep(options.with("direct", "true"));
    }

    Options options() {
        return options;
    }
}
