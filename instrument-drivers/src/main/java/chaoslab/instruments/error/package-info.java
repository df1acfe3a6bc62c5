/**
 * Public: the failure of an instrument or of its link.
 */
@NullMarked
package chaoslab.instruments.error;

import org.jspecify.annotations.NullMarked;
