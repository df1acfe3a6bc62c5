/** Looking at a file, and writing it in another form: inspect, extract and export. */
@NullMarked
package chaoslab.app.internal.experiment.files;

import org.jspecify.annotations.NullMarked;
