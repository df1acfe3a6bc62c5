package chaoslab.core.internal.waveform;

import chaoslab.core.signal.Trace;

/** A scope channel that shows gain * v + offset, {@code skew} seconds late. */
public record ChannelError(double gain, double offset, double skew) {
    public static final ChannelError NONE = new ChannelError(1, 0, 0);

    /** The true volts. A skew is taken out by interpolation. */
    public Trace correct(Trace shown, double interval) {
        if (equals(NONE)) return shown;
        long whole = (long) Math.floor(skew / interval);
        double part = skew / interval - (double) whole;
        return new Trace() {
            @Override
            public long length() {
                return shown.length();
            }

            @Override
            public long clipped() {
                return shown.clipped();
            }

            @Override
            public void read(long from, double[] into, int count) {
                long first = Math.max(0, Math.min(length() - 1, from + whole));
                double[] near = shown.read(first, (int) Math.min(length() - first, count + 1L));
                int shift = (int) Math.max(-count - 1L, Math.min(1, from + whole - first));
                for (int i = 0; i < count; i++) {
                    double before = near[Math.max(0, Math.min(near.length - 1, i + shift))];
                    into[i] = (before
                                    + part * (near[Math.max(0, Math.min(near.length - 1, i + shift + 1))] - before)
                                    - offset)
                            / gain;
                }
            }
        };
    }
}
