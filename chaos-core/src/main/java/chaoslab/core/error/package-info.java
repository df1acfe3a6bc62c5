/**
 * Public: failures that a user can act on. Each {@link LabException} says what happened and what to do about it; any
 * other exception is a bug.
 */
@NullMarked
package chaoslab.core.error;

import org.jspecify.annotations.NullMarked;
