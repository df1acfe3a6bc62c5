/** Reads the files that scopes and simulators save. Start at {@link chaoslab.instruments.internal.files.reading.WaveformReader}, which knows a format by its content. Samples stay on the disk, mapped, so a file need not fit the heap. */
@NullMarked
package chaoslab.instruments.internal.files.reading;

import org.jspecify.annotations.NullMarked;
