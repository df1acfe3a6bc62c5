/**
 * What every command and experiment is made of. A {@link Task} is a record whose components are its parameters; {@link
 * Declaration} reads them for any front end, and {@link Lab} gives the running task its bench and its run folder.
 */
@NullMarked
package chaoslab.app.internal.task;

import org.jspecify.annotations.NullMarked;
