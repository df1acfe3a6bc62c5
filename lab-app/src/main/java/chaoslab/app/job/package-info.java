/**
 * What every command and experiment is made of. A {@link Task} is a record whose components are its parameters; {@link
 * CommandDeclaration} reads them for any front end, and {@link RunContext} gives the running task its bench and its run folder.
 */
@NullMarked
package chaoslab.app.job;

import org.jspecify.annotations.NullMarked;
