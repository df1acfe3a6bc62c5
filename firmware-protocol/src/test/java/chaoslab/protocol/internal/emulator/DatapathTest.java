package chaoslab.protocol.internal.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.core.internal.map.HyperchaoticMap;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.map.Topology;
import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.internal.text.Unit;
import chaoslab.protocol.internal.board.Role;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class DatapathTest {
    @ParameterizedTest
    @CsvFileSource(resources = "/golden-vectors.csv", numLinesToSkip = 1)
    void matchesThePythonTwinBitForBit(ArgumentsAccessor row) {
        MapParameters parameters = MapParameters.NOMINAL;
        for (Parameter parameter : Parameter.values())
            parameters = parameters.with(
                    parameter,
                    parameter == Parameter.SWING
                            ? Double.parseDouble(row.getString(19).replace("inf", "Infinity"))
                            : row.getDouble(parameter.ordinal()));
        Circuit circuit = Circuit.ideal()
                .with(parameters.with(new Topology(
                        row.getString(16).equals("single-turn"),
                        row.getDouble(17),
                        row.getString(20).equals("True"))));
        Datapath datapath = Datapath.of(circuit, row.getDouble(15));
        Datapath.State state = Datapath.State.afterReset();
        List<Long> seen = new ArrayList<>();
        for (int n = 0; n < 1000; n++) {
            long input = FixedPoint.of((37 * n % 101 - 50) / 16.0);
            if (row.getString(18).equals("response")) datapath.follow(state, input);
            else datapath.drive(state, row.getString(18).equals("loop") ? input : 0);
            if (n < 2 || n == 999) seen.addAll(List.of(state.x, state.y, state.z));
        }
        assertThat(seen)
                .isEqualTo(IntStream.range(21, 30).mapToObj(row::getLong).toList());
    }

    @Test
    void eachStepIsWithinTenMicrovoltsOfTheEquations() {
        SeededRandom random = new SeededRandom(1);
        double worst = 0;
        for (int trial = 0; trial < 200_000; trial++) {
            MapParameters p = MapParameters.NOMINAL;
            for (Parameter each : Parameter.values())
                p = p.with(
                        each, random.uniform(each.min(), each.unit() == Unit.SECOND ? 3e-7 : Math.min(6, each.max())));
            if (trial % 3 == 0) p = p.with(Parameter.SWING, Double.POSITIVE_INFINITY);
            else p = p.with(Topology.of(trial % 2 == 0, trial % 7 < 3));
            p = p.with(Parameter.BETA, trial % 10 < 2 ? trial % 10 : random.uniform(0.01, 0.99));
            double clock = random.uniform(1e3, 2e6);
            Datapath.State state =
                    new Datapath.State(random.uniform(-4, 4), random.uniform(-4, 4), random.uniform(-4, 4));
            long line = FixedPoint.of(random.uniform(-16, 16));
            HyperchaoticMap map = new HyperchaoticMap(p, p.settling(clock));
            double[] exact = map.state(volts(state)[0], volts(state)[1], volts(state)[2]);
            map.step(exact, FixedPoint.volts(line) - p.get(Parameter.GAMMA) * exact[0]);
            Datapath.of(Circuit.ideal().with(p), clock).follow(state, line);
            for (int axis = 0; axis < 3; axis++) worst = Math.max(worst, Math.abs(volts(state)[axis] - exact[axis]));
        }
        assertThat(worst).isLessThan(1e-5);
    }

    @ParameterizedTest
    @CsvSource({"2.5,false", "3.5,true", "4,true"})
    void aSingleTurnFoldLatchesUpOnWideRails(double rail, boolean latches) {
        Circuit paper = Circuit.paper(Role.DRIVE);
        Datapath datapath = Datapath.of(paper.with(paper.parameters().with(new Topology(true, rail, false))), 5e5);
        Datapath.State state = Datapath.State.afterReset();
        Set<Long> late = new HashSet<>();
        for (int n = 0; n < 100_000; n++) {
            datapath.drive(state, 0);
            if (n >= 99_000) late.add(state.x);
        }
        assertThat(late.size() < 20).as("%d distinct states", late.size()).isEqualTo(latches);
    }

    private static double[] volts(Datapath.State state) {
        return new double[] {FixedPoint.volts(state.x), FixedPoint.volts(state.y), FixedPoint.volts(state.z)};
    }
}
