/** Test plans. {@link chaoslab.app.plan.PlanFile} reads one, {@link chaoslab.app.plan.RunPlan} runs it, and each {@link chaoslab.app.plan.Limit} judges a result. */
@NullMarked
package chaoslab.app.plan;

import org.jspecify.annotations.NullMarked;
