package chaoslab.calibration.internal.diagnostics;

/**
 * Something wrong with a bench, and what to do about it.
 *
 * @param kind a name that scripts can rely on
 */
public record BenchProblem(String kind, String problem, String fix) {}
