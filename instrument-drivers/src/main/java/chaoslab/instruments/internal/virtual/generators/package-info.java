/**
 * Virtual signal generators. Each dialect moves the same {@link OutputStage}, which decides what reaches the boards.
 */
@NullMarked
package chaoslab.instruments.internal.virtual.generators;

import org.jspecify.annotations.NullMarked;
