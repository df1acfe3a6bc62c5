/**
 * The bit-accurate board. {@link Datapath} is its integer arithmetic, which docs/datapath.md specifies; {@link
 * EmulatedBoard} answers the command set; {@link BoardPair} clocks two boards joined by the line.
 */
@NullMarked
package chaoslab.protocol.internal.emulator;

import org.jspecify.annotations.NullMarked;
