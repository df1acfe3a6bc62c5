/**
 * Commands that look after a bench or its stored runs instead of measuring. {@link Catalogue} lists them with those that do.
 */
@NullMarked
package chaoslab.app.commands;

import org.jspecify.annotations.NullMarked;
