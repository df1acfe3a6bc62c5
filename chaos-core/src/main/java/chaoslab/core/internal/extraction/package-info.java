/**
 * From waveforms to one sample per clock. Start at {@link SampleExtractor}: {@link ClockEdges} finds the periods, and
 * {@link SettledWindow} finds the part of a period in which the outputs stand still.
 */
@NullMarked
package chaoslab.core.internal.extraction;

import org.jspecify.annotations.NullMarked;
