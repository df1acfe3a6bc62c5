/** Test plans. {@link chaoslab.app.internal.plan.PlanFile} reads one, {@link chaoslab.app.internal.plan.RunPlan} runs it, and each {@link chaoslab.app.internal.plan.Limit} judges a result. */
@NullMarked
package chaoslab.app.internal.plan;

import org.jspecify.annotations.NullMarked;
