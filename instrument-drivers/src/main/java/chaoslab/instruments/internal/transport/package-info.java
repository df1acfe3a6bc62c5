/**
 * Moves bytes to and from an instrument and knows nothing of their meaning. Start at {@link Address}, which reads a
 * VISA resource string and opens its {@link Transport}.
 */
@NullMarked
package chaoslab.instruments.internal.transport;

import org.jspecify.annotations.NullMarked;
