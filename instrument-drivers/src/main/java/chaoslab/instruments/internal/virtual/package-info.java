/**
 * The virtual bench: instruments that speak their real dialects, wired to two emulated boards. Start at {@link
 * VirtualBench}.
 *
 * Nothing here shares code with the drivers, so that one mistake cannot pass on both sides, and nothing here reads the
 * wall clock.
 */
@NullMarked
package chaoslab.instruments.internal.virtual;

import org.jspecify.annotations.NullMarked;
