/**
 * The connected instruments, working as one. An experiment states its {@link OperatingPoint} and asks a {@link SampleSource},
 * which is a {@link Bench} or the emulated boards; it never addresses an instrument itself.
 */
@NullMarked
package chaoslab.instruments.internal.bench;

import org.jspecify.annotations.NullMarked;
