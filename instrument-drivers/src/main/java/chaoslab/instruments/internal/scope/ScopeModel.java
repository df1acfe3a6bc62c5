package chaoslab.instruments.internal.scope;

import java.util.List;

/**
 * What one scope can do.
 *
 * @param divisions across the screen
 * @param reach of the converter, in divisions above and below the centre
 * @param depths the record lengths on offer with three or four channels on, ascending
 * @param topRate in samples a second, with all channels on
 */
record ScopeModel(
        ScopeDialect dialect, int channels, int divisions, double reach, List<Integer> depths, double topRate) {}
