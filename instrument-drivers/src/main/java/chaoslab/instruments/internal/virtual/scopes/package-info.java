/**
 * Virtual oscilloscopes. Each dialect moves the same {@link Digitiser}, and turns the divisions of a {@link Recording}
 * into its own codes.
 */
@NullMarked
package chaoslab.instruments.internal.virtual.scopes;

import org.jspecify.annotations.NullMarked;
