/** Lets a public record be made again from fewer channels, with no addition to its released components. */
@NullMarked
package chaoslab.core.internal.selection;

import org.jspecify.annotations.NullMarked;
