package chaoslab.core.internal.waveform;

/** One channel's samples, read in blocks so that a record never has to fit in memory as doubles. */
public interface Trace {
    /** A block size that stays in the processor's cache. */
    int BLOCK = 8192;

    long length();

    /** Writes {@code count} values in volts to the start of {@code into}. */
    void read(long from, double[] into, int count);

    /** How many samples lie at the end of the converter's range or are marked as beyond it. */
    long clipped();

    default double[] read(long from, int count) {
        double[] volts = new double[count];
        read(from, volts, count);
        return volts;
    }
}
