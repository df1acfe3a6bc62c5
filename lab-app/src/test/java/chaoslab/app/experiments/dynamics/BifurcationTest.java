package chaoslab.app.experiments.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import chaoslab.app.cli.Cli;
import chaoslab.app.report.Section;
import chaoslab.app.report.plot.Heatmap;
import chaoslab.app.report.plot.Plot;
import chaoslab.app.store.Json;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.progress.Progress;
import chaoslab.core.internal.text.Unit;
import chaoslab.core.signal.MapSamples;
import chaoslab.core.signal.SampleSet;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The exponents and orbits are those of an independent model of the paper's boards. */
class BifurcationTest {
    @TempDir
    Path folder;

    @Test
    @Tag("slow")
    void theClockLeadsFromHyperchaosThroughATorusAndACycleToRest() {
        JsonNode result = Cli.run(
                        folder,
                        "bifurcation --direct --clocks 3000 --sweep clock.frequency=3MHz,1.5MHz,2MHz,2.35MHz,2.425MHz")
                .json();
        List<JsonNode> rows = result.get("rows").valueStream().toList();
        assertThat(rows)
                .map(row -> row.get("verdict").asText())
                .containsExactly("fixed-point", "hyperchaotic", "hyperchaotic", "cycle", "nearly-periodic");
        assertExponent(rows.get(1), 0.677);
        assertExponent(rows.get(2), 0.178);
        assertThat(rows.get(3).get("period").asInt()).isEqualTo(6);
        for (int regular : new int[] {0, 3, 4}) {
            assertThat(rows.get(regular).get("exponent").isNull()).isTrue();
            assertThat(rows.get(regular).get("exponent_reason").asText()).contains("repeat");
        }
        assertThat(Path.of(result.get("report").asText()))
                .content()
                .containsSubsequence("Density of x", "Largest exponent");
    }

    @Test
    @Tag("slow")
    void aCommandedParameterIsSweptOnTheBench() {
        JsonNode rows = Cli.run(
                        folder, "bifurcation --clocks 3000 --set emulator.boards=ideal --sweep drive.beta=0.3,0.8")
                .json()
                .get("rows");
        assertExponent(rows.get(0), 1.033);
        assertExponent(rows.get(1), 1.068);
    }

    @Test
    void aFixedPointOnTheBenchIsAResult() {
        JsonNode point = Cli.run(folder, "bifurcation --state y --clocks 1000 --set clock.frequency=3MHz")
                .json();
        assertThat(point.get("period").asInt()).isOne();
        // The two fixed points are nearly mirror images: 1.69 V and -1.68 V.
        assertThat(Math.abs(point.get("min_v").asDouble())).isCloseTo(1.685, within(0.03));
        assertThat(point.get("fractions")
                        .valueStream()
                        .mapToDouble(JsonNode::asDouble)
                        .sum())
                .isCloseTo(1, within(1e-9));
    }

    @Test
    void aBoardWithNoPowerOrNoClockIsNoFixedPoint() {
        assertThatThrownBy(() -> restingAt(0, 0, 0, Optional.empty())).hasMessageContaining("no power");
        assertThatThrownBy(() -> restingAt(0.5, 1, -0.5, Optional.of(MapParameters.NOMINAL)))
                .hasMessageContaining("gains");
        // By hand, for ideal boards: x = 2 (z - 4x/3), y = 2 (y/3 + z) and z = 2 (2 - x - y).
        assertThat(restingAt(24.0 / 155, 264.0 / 155, 44.0 / 155, Optional.of(MapParameters.NOMINAL))
                        .verdict())
                .isEqualTo("fixed-point");
    }

    @Test
    void bandsNarrowerThanAScopesNoiseLimitAreNoCycle() {
        Random random = new Random(1);
        IntToDoubleFunction cycle = n -> new double[] {0.5, 1, 1.5}[n % 3];
        assertThat(regime(n -> cycle.applyAsDouble(n) + 0.003 * random.nextGaussian())
                        .period())
                .hasValue(3);
        assertThat(regime(n -> cycle.applyAsDouble(n) + 0.003 * random.nextGaussian() + 0.005 * Math.sin(0.6180339 * n))
                        .verdict())
                .isEqualTo("nearly-periodic");
    }

    @Test
    void rebinningDividesABinInProportion() {
        assertThat(new Histogram(1, 4, new double[] {0.25, 0.75})
                        .rebinned(0, 4, 4)
                        .fractions())
                .containsExactly(new double[] {0, 1 / 6.0, 1 / 12.0 + 0.25, 0.5}, within(1e-12));
        assertThat(Histogram.of(new double[] {2.5, 2.5}).rebinned(0, 4, 4).fractions())
                .containsExactly(0, 0, 1, 0);
    }

    @Test
    void eachColumnOfTheDiagramHoldsItsOwnPointAndADeadOneIsEmpty() {
        List<Section> sections = BifurcationSections.ofSweep(
                Plot.Axis.linear("a", Unit.NONE),
                new double[] {3, 1, 2},
                List.of(restingAt(-1), restingAt(1), Json.object().put("reason", "latched")));
        Heatmap density = sections.get(0).plots().get(0).shadings().get(0);
        assertThat(density.x()).containsExactly(1, 2, 3);
        for (int row = 0; row < density.y().length; row++) {
            double volts = density.y()[row];
            assertThat(density.values()[row])
                    .containsExactly(Math.abs(volts - 1) < 0.008 ? 1 : 0, 0, Math.abs(volts + 1) < 0.008 ? 1 : 0);
        }
    }

    private static JsonNode restingAt(double volts) {
        return Json.tree(new Bifurcation.Result(
                "x", "fixed-point", 1, Double.NaN, Double.NaN, "", volts, volts, new double[] {1}));
    }

    private static Regime restingAt(double x, double y, double z, Optional<MapParameters> reported) {
        return regime(reported, n -> x, n -> y, n -> z);
    }

    private static Regime regime(IntToDoubleFunction each) {
        return regime(Optional.empty(), each, each, each);
    }

    private static Regime regime(Optional<MapParameters> reported, IntToDoubleFunction... states) {
        Map<String, double[]> columns = new TreeMap<>();
        for (int i = 0; i < states.length; i++)
            columns.put(
                    "xyz".substring(i, i + 1),
                    IntStream.range(0, 3000).mapToDouble(states[i]).toArray());
        return Regime.ofBench(SampleSet.of(MapSamples.even(0, 5e5, columns)), reported, 1, Progress.NONE);
    }

    /** The reference values have an error of 0.002. */
    private static void assertExponent(JsonNode row, double expected) {
        double error = row.get("exponent_error").asDouble();
        assertThat(error).isBetween(0.001, 0.01);
        assertThat(row.get("exponent").asDouble()).isCloseTo(expected, within(3 * Math.hypot(error, 0.002)));
    }
}
