/**
 * A command repeated under other conditions. {@link chaoslab.app.study.Sweep} visits a grid, {@link chaoslab.app.study.Margin}
 * searches for a crossing, and {@link chaoslab.app.study.ResultTable} holds what either found.
 */
@NullMarked
package chaoslab.app.study;

import org.jspecify.annotations.NullMarked;
