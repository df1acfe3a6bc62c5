/**
 * The instrument's side of SCPI and IEEE 488.2, shared by the board emulator and the virtual instruments.
 *
 * Start at {@link ScpiDevice}. {@link MessageFramer} cuts a byte stream into messages, {@link MessageParser} cuts a
 * message into {@link Request}s, and a {@link CommandTable} says what each one does.
 */
@NullMarked
package chaoslab.protocol.internal.scpi;

import org.jspecify.annotations.NullMarked;
