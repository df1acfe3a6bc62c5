/** The paper's figures and numbers, worked out again. {@link chaoslab.app.internal.paper.Reproduce} lists the chapters, and each makes its claims in a {@link chaoslab.app.internal.paper.ClaimLog}. */
@NullMarked
package chaoslab.app.internal.paper;

import org.jspecify.annotations.NullMarked;
