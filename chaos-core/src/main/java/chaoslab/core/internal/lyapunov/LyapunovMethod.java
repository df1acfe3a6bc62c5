package chaoslab.core.internal.lyapunov;

/** The estimators. The last takes parameters in place of samples. */
public enum LyapunovMethod {
    ROBUST,
    ECKMANN_RUELLE,
    SANO_SAWADA,
    WOLF,
    KANTZ,
    MODEL,
    EXACT
}
