/**
 * The folder that a measurement leaves behind, as docs/runs.md describes it. Start at {@link RunFolder}.
 */
@NullMarked
package chaoslab.app.store;

import org.jspecify.annotations.NullMarked;
