package chaoslab.protocol.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.random.BlockSeed;
import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.internal.text.Unit;
import chaoslab.core.signal.Signal;
import chaoslab.protocol.internal.board.Mixing;
import chaoslab.protocol.internal.board.Role;
import chaoslab.protocol.internal.emulator.BoardPair;
import chaoslab.protocol.internal.emulator.BoardSettings;
import chaoslab.protocol.internal.emulator.Circuit;
import chaoslab.protocol.internal.emulator.Datapath;
import chaoslab.protocol.internal.emulator.FixedPoint;
import chaoslab.protocol.internal.emulator.FixedPointStage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkLanesTest {
    @ParameterizedTest
    @CsvSource({"0.5,false", "0,true", "1,false", "0.3137,true", "0.033,false", "0.9,true"})
    void everyLaneHasTheBitsOfAPairOfBoards(double beta, boolean loop) {
        List<Circuit> circuits = Stream.of(Role.values())
                .map(Circuit::paper)
                .map(circuit -> circuit.with(
                        circuit.parameters().with(Parameter.BETA, beta).with(Parameter.OFFSET_Y, 0.01)))
                .toList();
        Datapath drive = Datapath.of(circuits.get(0), 1e6);
        Datapath response = Datapath.of(circuits.get(1), 1e6);
        List<BlockSeed> seeds = IntStream.range(0, 19)
                .mapToObj(block -> new BlockSeed(3, 1, block))
                .toList();
        List<LinkLanes> kernels =
                List.of(LinkLanes.of(drive, response, loop, seeds), new ScalarLanes(drive, response, loop, seeds));
        Mixing mixing = loop ? Mixing.LOOP : Mixing.OUTPUT;
        List<BoardPair> pairs = seeds.stream()
                .map(seed -> new BoardPair(
                        BoardSettings.running(circuits.get(0), Role.DRIVE, mixing),
                        BoardSettings.running(circuits.get(1), Role.RESPONSE, mixing),
                        1e6,
                        seed))
                .toList();
        SeededRandom random = new SeededRandom(1);
        kernels.forEach(LinkLanes::clock);
        for (int n = 0; n < 500; n++) {
            for (int lane = 0; lane < seeds.size(); lane++) {
                double data = 0.2 * random.below(2);
                double noise = 0.05 * random.gaussian();
                pairs.get(lane).tick(data, noise);
                for (LinkLanes kernel : kernels) {
                    kernel.data[lane] = FixedPoint.of(data);
                    kernel.noise[lane] = FixedPoint.of(noise);
                }
            }
            for (LinkLanes kernel : kernels) {
                kernel.clear();
                kernel.clock();
                for (int lane = 0; lane < seeds.size(); lane++) {
                    double u = pairs.get(lane).volts(Signal.W) - pairs.get(lane).volts(Signal.WR);
                    assertThat(kernel.mean(lane, 1)).isEqualTo(u);
                    assertThat(kernel.rms(lane, 1)).isCloseTo(Math.abs(u), within(1e-4));
                }
            }
        }
        assertThat(kernels.get(0).squares).startsWith(kernels.get(1).squares);
    }

    /** Both run here, whichever this processor would choose. Chaos spreads one wrong bit to the whole state. */
    @Test
    void bothVectorKernelsHaveTheScalarBitsOnAnyCircuitAndInput() {
        assumeTrue(VectorModule.LANES > 0, "this JVM has no vector module");
        SeededRandom random = new SeededRandom(2);
        List<BlockSeed> seeds = IntStream.range(0, 8)
                .mapToObj(block -> new BlockSeed(4, 0, block))
                .toList();
        int inDoubles = 0;
        for (int trial = 0; trial < 300; trial++) {
            Datapath drive = gentleBoard(random);
            Datapath response = gentleBoard(random);
            boolean loop = trial % 2 == 0;
            LinkLanes scalar = new ScalarLanes(drive, response, loop, seeds);
            List<LinkLanes> vectors = new ArrayList<>(List.of(new LongVectorLanes(drive, response, loop, seeds)));
            if (SplitDatapath.exact(drive, response)) vectors.add(new DoubleVectorLanes(drive, response, loop, seeds));
            inDoubles += vectors.size() - 1;
            for (int n = 0; n < 200; n++) {
                // A third of these saturate.
                Arrays.setAll(scalar.data, lane -> FixedPoint.of(random.uniform(-24, 24)));
                Arrays.setAll(scalar.noise, lane -> FixedPoint.of(random.uniform(-24, 24)));
                scalar.clock();
                for (LinkLanes kernel : vectors) {
                    System.arraycopy(scalar.data, 0, kernel.data, 0, seeds.size());
                    System.arraycopy(scalar.noise, 0, kernel.noise, 0, seeds.size());
                    kernel.clock();
                }
            }
            for (LinkLanes kernel : vectors) {
                assertThat(kernel.sums).startsWith(scalar.sums);
                assertThat(kernel.squares).startsWith(scalar.squares);
            }
        }
        assertThat(inDoubles).isGreaterThan(50);
    }

    @Test
    void doublesHoldThePapersBoardsButNotTheWidestSums() {
        Circuit paper = Circuit.paper(Role.DRIVE);
        Datapath usual = Datapath.of(paper, 5e5);
        Datapath steep = Datapath.of(
                paper.with(paper.parameters()
                        .with(Parameter.B, 4)
                        .with(Parameter.VP, 0.25)
                        .with(Parameter.VN, -0.25)),
                5e5);
        assertThat(SplitDatapath.exact(usual, usual)).isTrue();
        assertThat(SplitDatapath.exact(usual, steep)).isFalse();
    }

    private static Datapath gentleBoard(SeededRandom random) {
        Circuit paper = Circuit.paper(Role.DRIVE);
        MapParameters parameters = paper.parameters();
        for (Parameter each : EnumSet.complementOf(EnumSet.of(Parameter.SWING)))
            // Round values, such as a gain of 1, are the ones that make ties in rounding.
            if (each.unit() != Unit.SECOND && random.below(3) > 0)
                parameters = parameters.with(
                        each,
                        random.below(2) == 0
                                ? random.uniform(each.min(), each.max())
                                : each.min() + (each.max() - each.min()) * random.below(17) / 16);
        Datapath board = Datapath.of(paper.with(parameters), random.uniform(1e5, 5e6));
        return board.x().gentle() ? board : gentleBoard(random);
    }

    @Test
    void theLesserLineChangesExactlyAtTheTurn() {
        for (double beta = 0.04; beta < 0.96; beta += 0.0137) {
            Circuit paper = Circuit.paper(Role.DRIVE);
            FixedPointStage stage = Datapath.of(paper.with(paper.parameters().with(Parameter.BETA, beta)), 5e5)
                    .x();
            for (long t = stage.turn() - 2; t < stage.turn() + 2; t++) {
                long rising = t * stage.rise();
                long falling = (FixedPointStage.PERIOD - t) * stage.fall();
                assertThat(Math.min(rising, falling)).isEqualTo(t < stage.turn() ? rising : falling);
            }
        }
    }
}
