/**
 * Public: waveform files and oscilloscopes. Start at {@link WaveformFiles} or {@link Oscilloscope}. All numbers are SI.
 */
@NullMarked
package chaoslab.instruments;

import org.jspecify.annotations.NullMarked;
