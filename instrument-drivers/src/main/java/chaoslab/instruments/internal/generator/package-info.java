/**
 * Signal generators. Start at {@link Generator}, which plays a {@link Stimulus} in the safe order; each {@link
 * GeneratorDialect} only spells the commands, and {@link GeneratorModels} picks one.
 */
@NullMarked
package chaoslab.instruments.internal.generator;

import org.jspecify.annotations.NullMarked;
