/**
 * The one-file HTML report. Experiments supply {@link Section}s, and {@link HtmlReport} lays them out.
 */
@NullMarked
package chaoslab.app.report;

import org.jspecify.annotations.NullMarked;
