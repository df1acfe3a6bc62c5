/**
 * The voltages on the virtual bench's wires. A {@link AnalogState} is the whole bench at the moment of a trigger, and a
 * {@link Sampler} runs it to give one probe's waveform.
 */
@NullMarked
package chaoslab.instruments.internal.virtual.analog;

import org.jspecify.annotations.NullMarked;
