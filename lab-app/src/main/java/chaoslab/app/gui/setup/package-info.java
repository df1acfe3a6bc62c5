/** What the window knows of a bench before and between jobs, with no toolkit. */
@NullMarked
package chaoslab.app.gui.setup;

import org.jspecify.annotations.NullMarked;
