/**
 * Sampled voltages as an instrument or a file gave them. A record is a list of {@link Segment}s; each holds one
 * {@link Trace} per channel, which keeps raw codes and converts them block by block.
 */
@NullMarked
package chaoslab.core.internal.waveform;

import chaoslab.core.signal.Segment;
import chaoslab.core.signal.Trace;
import org.jspecify.annotations.NullMarked;
