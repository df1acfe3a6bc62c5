/** All that is known of runs from other versions of chaoslab. Start at {@link OldRuns}. */
@NullMarked
package chaoslab.app.legacy;

import org.jspecify.annotations.NullMarked;
