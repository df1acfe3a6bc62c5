/**
 * Looks at map samples before any analysis does: cuts out what is broken, and names what is wrong with the probes.
 * Start at {@link Inspection}.
 */
@NullMarked
package chaoslab.core.internal.inspection;

import org.jspecify.annotations.NullMarked;
