/** One board's x, y and z: as a waveform ({@link CaptureWaveform}), or straight from the emulator ({@link Orbit}). */
@NullMarked
package chaoslab.app.internal.experiment.states;

import org.jspecify.annotations.NullMarked;
