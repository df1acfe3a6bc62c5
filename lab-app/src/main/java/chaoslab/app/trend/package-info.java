/**
 * Follows the figures of repeated runs, and says when the latest has drifted.
 *
 * <p>Start at {@link Trend}. {@link RunHistory} gathers the runs of one job on one serial number, and {@link DriftChance} is the
 * statistical test.
 */
@NullMarked
package chaoslab.app.trend;

import org.jspecify.annotations.NullMarked;
