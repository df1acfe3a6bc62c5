/**
 * A converter's raw codes ({@link CodeTrace}), and the errors of a scope's channel.
 */
@NullMarked
package chaoslab.core.internal.waveform;

import org.jspecify.annotations.NullMarked;
