/**
 * One board's x, y and z: as a waveform ({@link CaptureWaveform}), straight from the emulator ({@link Orbit}), or as
 * map samples for analysis ({@link States}).
 */
@NullMarked
package chaoslab.app.internal.experiment.states;

import org.jspecify.annotations.NullMarked;
