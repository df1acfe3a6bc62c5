package chaoslab.core.internal.inspection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import chaoslab.core.signal.Flaw;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScaleChangeTest {
    @ParameterizedTest
    @CsvSource({"0.5,1600,3200,0.5,50,100", "2,0,800,0.5,25,100", "10,800,1600,10,25,50"})
    void saysWhereAndByHowMuch(double factor, int from, int to, double ratio, int first, int last) {
        double[] values = new Random(1).doubles(3201, -2, 2).toArray();
        for (int i = from; i < to; i++) values[i] *= factor;
        Flaw flaw = ScaleChange.find("y", List.of(values)).orElseThrow();
        assertThat(flaw.invalidates()).isTrue();
        assertThat(flaw.problem()).contains("from about " + first + " % to " + last + " %");
        assertThat(Double.parseDouble(flaw.problem().split(" ", -1)[2])).isCloseTo(ratio, withinPercentage(10));
    }

    @Test
    void aSteadyDecayIsNoChangeOfScale() {
        double[] values = IntStream.range(0, 5000)
                .mapToDouble(i -> FastMath.exp(-i / 1000.0) * FastMath.sin(i))
                .toArray();
        assertThat(ScaleChange.find("x", List.of(values))).isEmpty();
    }
}
