/**
 * What a board's states say about its dynamics. Start at {@link Exponents}.
 */
@NullMarked
package chaoslab.app.experiments.dynamics;

import org.jspecify.annotations.NullMarked;
