/** What the window shows of a bench, with no JavaFX: {@link chaoslab.app.internal.live.Live} captures again and again, and {@link chaoslab.app.internal.live.BenchStatus} asks once. */
@NullMarked
package chaoslab.app.internal.live;

import org.jspecify.annotations.NullMarked;
