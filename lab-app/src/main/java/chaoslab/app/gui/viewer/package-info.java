/** What the waveform viewer shows and stores, with no toolkit. */
@NullMarked
package chaoslab.app.gui.viewer;

import org.jspecify.annotations.NullMarked;
