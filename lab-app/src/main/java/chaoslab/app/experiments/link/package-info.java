/**
 * Data under the chaos. Start at {@link Ber}.
 */
@NullMarked
package chaoslab.app.experiments.link;

import org.jspecify.annotations.NullMarked;
