package chaoslab.app.report;

import chaoslab.core.internal.text.StoredFormat;

/** The colour in which a verdict is shown. */
@StoredFormat
public enum Tone {
    GOOD,
    BAD,
    DOUBTFUL,
    /** Nothing was judged. */
    PLAIN
}
