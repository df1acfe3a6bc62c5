/**
 * The connected instruments, working as one. Start at {@link Bench}: an experiment states its {@link Conditions} and
 * takes {@link Captures}, and never addresses an instrument itself.
 */
@NullMarked
package chaoslab.app.internal.bench;

import org.jspecify.annotations.NullMarked;
