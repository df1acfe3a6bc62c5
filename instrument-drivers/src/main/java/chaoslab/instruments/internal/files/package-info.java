/**
 * Waveforms on disk. {@link CsvWaveformWriter} writes tables of volts for people and other programs; {@link
 * CaptureArchive} keeps a capture's raw codes.
 */
@NullMarked
package chaoslab.instruments.internal.files;

import org.jspecify.annotations.NullMarked;
