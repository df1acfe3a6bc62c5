package chaoslab.core.internal.waveform;

/** volts = code * gain + offset. Codes at or beyond {@code lowest} and {@code highest} are clipped. */
public record Scale(double gain, double offset, int lowest, int highest) {}
