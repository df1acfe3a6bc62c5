package chaoslab.core.internal.neighbours;

import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.core.internal.random.SeededRandom;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KdTreeTest {
    @Test
    void agreesWithBruteForceOnSortedAndRepeatedPoints() {
        SeededRandom random = new SeededRandom(5);
        double[] x = IntStream.range(0, 20_000)
                .mapToDouble(i -> Math.floor(i / 500.0))
                .toArray();
        double[] y =
                DoubleStream.generate(() -> random.below(300)).limit(x.length).toArray();
        Trajectory trajectory = Trajectory.of(x, y);
        KdTree tree = new KdTree(trajectory, trajectory.steps());
        Neighbourhood found = new Neighbourhood(12);
        for (int point : new int[] {0, 777, 10_000, 19_998}) {
            tree.nearest(point, 5, found);
            double[] expected = Arrays.stream(trajectory.steps())
                    .filter(i -> Math.abs(i - point) > 5)
                    .mapToDouble(i -> Math.pow(x[i] - x[point], 2) + Math.pow(y[i] - y[point], 2))
                    .sorted()
                    .limit(12)
                    .toArray();
            assertThat(IntStream.range(0, 12)
                            .mapToDouble(found::squaredDistance)
                            .toArray())
                    .containsExactly(expected);
        }
    }
}
