package chaoslab.core.internal.noise;

import chaoslab.core.internal.text.StoredFormat;

/** docs/noise.md defines each. */
@StoredFormat
public enum NoiseKind {
    WHITE,
    PINK,
    IMPULSIVE,
    TONE
}
