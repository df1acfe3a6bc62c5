/** Data under the chaos, and its receivers. A {@link chaoslab.core.internal.masking.Passage} is a stretch of the line with its bit timing; {@link chaoslab.core.internal.masking.Training} makes a {@link chaoslab.core.internal.masking.Decoder} from some, and a {@link chaoslab.core.internal.masking.Tally} counts its errors on the others. */
@NullMarked
package chaoslab.core.internal.masking;

import org.jspecify.annotations.NullMarked;
