package chaoslab.core.signal;

/** Samples that are already in memory as volts. */
record ArrayTrace(double[] volts) implements Trace {
    @Override
    public long length() {
        return volts.length;
    }

    @Override
    public void read(long from, double[] into, int count) {
        System.arraycopy(volts, Math.toIntExact(from), into, 0, count);
    }

    @Override
    public long clipped() {
        return 0;
    }
}
