/**
 * The connected instruments, working as one. Start at {@link Bench}: an experiment states its {@link OperatingPoint} and
 * takes {@link Acquisition}, and never addresses an instrument itself.
 */
@NullMarked
package chaoslab.instruments.internal.bench;

import org.jspecify.annotations.NullMarked;
