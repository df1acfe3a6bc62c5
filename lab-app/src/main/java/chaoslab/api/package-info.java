/**
 * Public: runs chaoslab's experiments from a program or a test. Start at {@link ChaosLab}. Nothing in {@code chaoslab.app} is
 * public.
 */
@NullMarked
package chaoslab.api;

import org.jspecify.annotations.NullMarked;
