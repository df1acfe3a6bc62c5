/**
 * Oscilloscopes. Start at {@link Scope}, which turns a {@link ScopeSetup} into a {@link ScopePlan} and captures with
 * it; each {@link ScopeDialect} only spells the commands and scales the codes, and {@link ScopeModels} picks one.
 */
@NullMarked
package chaoslab.instruments.internal.scope;

import org.jspecify.annotations.NullMarked;
