/** The paper's figures and numbers, worked out again. {@link chaoslab.app.reproduce.Reproduce} lists the groups of claims, and each makes its claims in a {@link chaoslab.app.reproduce.ClaimLog}. */
@NullMarked
package chaoslab.app.reproduce;

import org.jspecify.annotations.NullMarked;
