package chaoslab.core.internal.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class SeededRandomTest {
    @Test
    void gaussiansHaveUnitVarianceAndTrueTails() {
        SeededRandom random = new SeededRandom(1);
        double[] values =
                DoubleStream.generate(random::gaussian).limit(4_000_000).toArray();
        assertThat(StatUtils.mean(values)).isCloseTo(0, within(0.002));
        assertThat(StatUtils.variance(values)).isCloseTo(1, within(0.003));
        // 6.33e-5 of a Gaussian lies beyond four sigma.
        assertThat(Arrays.stream(values).filter(v -> Math.abs(v) > 4).count()).isBetween(200L, 310L);
    }

    @Test
    void everyKeyAndTheirOrderMatter() {
        Stream<BlockSeed> seeds = Stream.of(
                new BlockSeed(1, 0, 0), new BlockSeed(0, 1, 0), new BlockSeed(0, 0, 1), new BlockSeed(0, 0, 0));
        assertThat(seeds.flatMap(seed -> Stream.of(seed.stream("a"), seed.stream("b")))
                        .map(SeededRandom::nextLong))
                .doesNotHaveDuplicates();
    }
}
