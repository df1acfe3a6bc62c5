/**
 * Numbers and names as engineers type and read them, whatever the default locale. Start at {@link Unit}.
 */
@NullMarked
package chaoslab.core.internal.text;

import org.jspecify.annotations.NullMarked;
