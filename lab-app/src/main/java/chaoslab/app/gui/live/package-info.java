/** What the window shows of a bench, with no JavaFX: {@link chaoslab.app.gui.live.Live} captures again and again, and {@link chaoslab.app.gui.live.BenchStatus} asks once. */
@NullMarked
package chaoslab.app.gui.live;

import org.jspecify.annotations.NullMarked;
