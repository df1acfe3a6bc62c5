/** Runs chaoslab's experiments from a program or a test. Start at {@link chaoslab.api.ChaosLab}. No other package is public. */
@NullMarked
package chaoslab.api;

import org.jspecify.annotations.NullMarked;
