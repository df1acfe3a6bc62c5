/**
 * Data under the chaos. Start at {@link BitErrorRate}.
 */
@NullMarked
package chaoslab.app.internal.experiment.link;

import org.jspecify.annotations.NullMarked;
