/** The window. {@link chaoslab.app.gui.Gui} opens it, {@code JobQueue} runs its jobs off the UI thread, and each tab is a class. It computes nothing: all that it shows comes from tasks. */
@NullMarked
package chaoslab.app.gui;

import org.jspecify.annotations.NullMarked;
