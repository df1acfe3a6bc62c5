/**
 * Sharing work among the cores ({@link ParallelRange}), and stopping it ({@link Cancellation}).
 */
@NullMarked
package chaoslab.core.internal.concurrent;

import org.jspecify.annotations.NullMarked;
