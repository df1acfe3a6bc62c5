/**
 * How well the response follows the drive. Start at {@link Sync}.
 */
@NullMarked
package chaoslab.app.experiments.sync;

import org.jspecify.annotations.NullMarked;
