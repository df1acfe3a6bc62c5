/**
 * Commands that look after a bench or its stored runs instead of measuring. {@link RepeatableCommands} lists those that do measure.
 */
@NullMarked
package chaoslab.app.commands;

import org.jspecify.annotations.NullMarked;
