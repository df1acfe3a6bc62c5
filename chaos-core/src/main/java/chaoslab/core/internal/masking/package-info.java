/** Data under the chaos, and its receivers. A {@link chaoslab.core.internal.masking.LabelledBits} is a stretch of the line with its bit timing; {@link chaoslab.core.internal.masking.Training} makes a {@link chaoslab.core.internal.masking.TrainedReceiver} from some, and a {@link chaoslab.core.internal.masking.ErrorStatistics} counts its errors on the others. {@link chaoslab.core.internal.masking.Validation} says whether that count can be relied on. */
@NullMarked
package chaoslab.core.internal.masking;

import org.jspecify.annotations.NullMarked;
