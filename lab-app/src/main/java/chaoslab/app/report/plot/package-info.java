/**
 * Plots as data. An experiment describes a {@link Plot} once, and {@link SvgPlot} draws it as text, with no display
 * and no fonts.
 */
@NullMarked
package chaoslab.app.report.plot;

import org.jspecify.annotations.NullMarked;
