package chaoslab.core.signal;

import chaoslab.core.internal.concurrent.Cancellation;
import java.util.function.DoubleUnaryOperator;

/** One channel's samples, read in blocks so that a record never has to fit in memory as doubles. */
public interface Trace {
    /** A block size that stays in the processor's cache. */
    int BLOCK = 8192;

    /** Values in volts, which are not copied. */
    static Trace of(double[] volts) {
        return new ArrayTrace(volts);
    }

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

    interface Visitor {
        void sample(long index, double volts);
    }

    default void forEach(Visitor visitor) {
        double[] block = new double[(int) Math.min(BLOCK, length())];
        for (long from = 0; from < length(); from += BLOCK) {
            Cancellation.check();
            int count = (int) Math.min(BLOCK, length() - from);
            read(from, block, count);
            for (int i = 0; i < count; i++) visitor.sample(from + i, block[i]);
        }
    }

    default double at(long index) {
        return read(index, 1)[0];
    }

    default Trace slice(long from, long count) {
        return from == 0 && count == length() ? this : new TraceView(this, from, count, DoubleUnaryOperator.identity());
    }

    /** The same samples, each changed as it is read. */
    default Trace map(DoubleUnaryOperator change) {
        return new TraceView(this, 0, length(), change);
    }
}
