package chaoslab.core.internal.spectrum;

import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/** Fourier transforms that stay on the caller's thread. */
public final class Fft {
    // While the library waits for its own threads, it swallows an interrupt and returns half a transform.
    static {
        CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
        CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
    }

    private Fft() {}

    public static DoubleFFT_1D of(long length) {
        return new DoubleFFT_1D(length);
    }

    /** Replaces zero-padded samples with the sum of their products at each lag. */
    public static void autocorrelate(double[] padded) {
        DoubleFFT_1D fft = of(padded.length);
        fft.realForward(padded);
        padded[0] *= padded[0];
        padded[1] *= padded[1];
        for (int k = 2; k < padded.length; k += 2) {
            padded[k] = padded[k] * padded[k] + padded[k + 1] * padded[k + 1];
            padded[k + 1] = 0;
        }
        fft.realInverse(padded, true);
    }
}
