package chaoslab.core.internal.random;

/** A SplitMix64 stream (Steele, Lea and Flood, 2014). Not thread-safe. */
public final class SeededRandom {
    private static final long GOLDEN_STEP = 0x9e3779b97f4a7c15L;

    private long state;

    /** An independent stream for each distinct list of keys. */
    public SeededRandom(long... keys) {
        for (long key : keys) state = mix(state + GOLDEN_STEP + mix(key));
    }

    public long nextLong() {
        state += GOLDEN_STEP;
        return mix(state);
    }

    public int below(int bound) {
        return (int) (((nextLong() >>> 32) * bound) >>> 32);
    }

    public double uniform() {
        return (nextLong() >>> 11) * 0x1p-53;
    }

    public double uniform(double from, double to) {
        return from + (to - from) * uniform();
    }

    /** Zero mean and unit variance. */
    public double gaussian() {
        return NormalQuantile.of(nextLong());
    }

    /** Adds the next {@code count} of them, times sigma, with the state in a register. */
    public void addGaussians(double[] values, int count, double sigma) {
        long running = state;
        for (int i = 0; i < count; i++) {
            running += GOLDEN_STEP;
            values[i] += sigma * NormalQuantile.of(mix(running));
        }
        state = running;
    }

    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
