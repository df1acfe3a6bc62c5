/**
 * Random numbers that are the same on every JDK, which the JDK's own Gaussians do not promise. Start at
 * {@link SeededRandom}.
 */
@NullMarked
package chaoslab.core.internal.random;

import org.jspecify.annotations.NullMarked;
