/**
 * Files that must not be left half written or used twice at once. Start at {@link AtomicFile}.
 */
@NullMarked
package chaoslab.instruments.internal.io;

import org.jspecify.annotations.NullMarked;
