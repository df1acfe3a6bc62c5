/**
 * How the libraries tell a user what they are doing, without knowing of a terminal or a window.
 */
@NullMarked
package chaoslab.core.internal.progress;

import org.jspecify.annotations.NullMarked;
