/**
 * Waveforms on disk. {@link WaveformWriter} writes volts for other programs; {@link CaptureArchive} keeps a capture's raw codes.
 */
@NullMarked
package chaoslab.instruments.internal.files;

import org.jspecify.annotations.NullMarked;
