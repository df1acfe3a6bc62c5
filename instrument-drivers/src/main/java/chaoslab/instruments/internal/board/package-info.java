/**
 * The driver for boards that speak docs/board-protocol.md. Start at {@link Board}.
 */
@NullMarked
package chaoslab.instruments.internal.board;

import org.jspecify.annotations.NullMarked;
