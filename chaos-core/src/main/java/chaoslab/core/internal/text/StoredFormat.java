package chaoslab.core.internal.text;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a type that runs' journals store by the names of its components or constants, with the types nested in it. Add to them only what may be absent, and
 * never rename or remove one.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface StoredFormat {}
