/**
 * The vocabulary of the boards' command set, which docs/board-protocol.md specifies. The driver and the emulator both
 * take their headers and words from {@link BoardProtocol} and the enums beside it.
 */
@NullMarked
package chaoslab.protocol.internal.board;

import org.jspecify.annotations.NullMarked;
