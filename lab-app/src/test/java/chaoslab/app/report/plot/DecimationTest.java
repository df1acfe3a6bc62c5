package chaoslab.app.report.plot;

import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.core.internal.text.Unit;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DecimationTest {
    @Test
    void oneSampleInAMillionStaysVisible() {
        double[] y = new double[1_000_000];
        y[654_321] = 1;
        Series trace = new Series(
                "",
                Series.Style.LINE,
                0,
                IntStream.range(0, y.length).asDoubleStream().toArray(),
                y);
        AxisScale across =
                new Plot("", Plot.Axis.linear("", Unit.NONE), Plot.Axis.linear("", Unit.NONE), List.of(trace)).across();
        assertThat(Decimation.of(trace, across, 1000).highs()[(int) (1000 * across.position(654_321))])
                .isEqualTo(1);
    }
}
