/**
 * Public: a value with its error. The estimators are in {@code chaoslab.core.analysis}, and what they work on in
 * {@code chaoslab.core.signal}. All numbers are SI. Packages named {@code internal} may change in any release.
 */
@NullMarked
package chaoslab.core;

import org.jspecify.annotations.NullMarked;
