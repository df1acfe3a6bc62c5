/**
 * Data under the chaos. Start at {@link Ber}.
 */
@NullMarked
package chaoslab.app.internal.experiment.link;

import org.jspecify.annotations.NullMarked;
