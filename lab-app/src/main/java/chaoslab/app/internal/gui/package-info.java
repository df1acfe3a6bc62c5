/** The window. {@link chaoslab.app.internal.gui.Gui} opens it, {@code Workbench} runs its jobs off the UI thread, and each tab is a class. It computes nothing: all that it shows comes from tasks. */
@NullMarked
package chaoslab.app.internal.gui;

import org.jspecify.annotations.NullMarked;
