/**
 * Offers virtual instruments to other programs. Start at {@link Server}.
 */
@NullMarked
package chaoslab.instruments.internal.virtual.serve;

import org.jspecify.annotations.NullMarked;
