/**
 * Commands that look after a bench instead of measuring with it.
 */
@NullMarked
package chaoslab.app.internal.tools;

import org.jspecify.annotations.NullMarked;
