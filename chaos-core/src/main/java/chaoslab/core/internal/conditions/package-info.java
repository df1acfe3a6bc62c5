/** What was set while a point was measured. {@link Condition} is the one list that sweeps, tables, limits, files and plots use. */
@NullMarked
package chaoslab.core.internal.conditions;

import org.jspecify.annotations.NullMarked;
