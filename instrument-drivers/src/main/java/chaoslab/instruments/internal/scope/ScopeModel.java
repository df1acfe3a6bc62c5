package chaoslab.instruments.internal.scope;

import java.util.List;

/**
 * What one scope can do.
 *
 * @param divisions across the screen
 * @param reach of the converter, in divisions above and below the centre
 * @param depths the record lengths on offer with all channels on, ascending
 * @param topRate in samples a second, with all channels on
 * @param timeSteps the timebase's positions within each decade
 */
record ScopeModel(
        ScopeDialect dialect,
        int channels,
        int divisions,
        double reach,
        List<Integer> depths,
        double topRate,
        List<Double> timeSteps) {
    static final List<Double> USUAL_STEPS = List.of(1.0, 2.0, 5.0);
}
