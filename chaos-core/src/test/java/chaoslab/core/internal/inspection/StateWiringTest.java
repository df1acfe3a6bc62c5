package chaoslab.core.internal.inspection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import chaoslab.core.internal.lyapunov.KnownSystems;
import chaoslab.core.internal.neighbours.Trajectory;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateWiringTest {
    private static final double[][] STATES = papersMap(2000);

    @Test
    void rightWiringIsNoFault() {
        assertThat(StateWiring.fault(Trajectory.of(STATES))).isEmpty();
        assertThat(StateWiring.fault(Trajectory.of(KnownSystems.throughScope(STATES))))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        yxz | 1   | 1  | 1  | CH2 shows x and CH1 shows y
        zyx | 1   | 1  | 1  | CH3 shows x and CH1 shows z
        xzy | 1   | 1  | 1  | CH3 shows y and CH2 shows z
        yzx | 1   | 1  | 1  | CH3 shows x and CH1 shows y and CH2 shows z
        zxy | 1   | 1  | 1  | CH2 shows x and CH3 shows y and CH1 shows z
        xyz | 1   | -1 | 1  | CH2 is inverted
        xyz | 1   | 1  | 10 | CH3 is scaled by 10
        xyz | 0.5 | 1  | 1  | CH1 is scaled by 0.5
        zxy | 0.1 | -1 | 1  | CH2 is inverted
        """)
    void aFaultIsNamedAndUndone(String order, double first, double second, double third, String words) {
        double[][] probed = probed(order, first, second, third);
        StateWiring wiring = StateWiring.fault(Trajectory.of(probed)).orElseThrow();
        assertThat(wiring.flaw(List.of("CH1", "CH2", "CH3")).sentence()).contains(words);
        for (int state = 0; state < 3; state++)
            assertThat(wiring.undo(probed)[state]).containsExactly(STATES[state], within(1e-12));
    }

    @Test
    void threeInvertedProbesShowAnotherOrbitOfTheOddMap() {
        assertThat(StateWiring.fault(Trajectory.of(probed("xyz", -1, -1, -1)))).isEmpty();
    }

    @Test
    void anotherSystemOrAShortRecordIsNotJudged() {
        assertThat(StateWiring.fault(Trajectory.of(KnownSystems.lorenz(2000, 0.05))))
                .isEmpty();
        assertThat(StateWiring.fault(Trajectory.of(STATES[1], STATES[0]))).isEmpty();
        assertThat(StateWiring.fault(Trajectory.of(probed("yxz", 1, 1, 1)).first(50)))
                .isEmpty();
    }

    private static double[][] probed(String order, double... factors) {
        double[][] columns = new double[3][];
        for (int column = 0; column < 3; column++) {
            double factor = factors[column];
            columns[column] = Arrays.stream(STATES["xyz".indexOf(order.charAt(column))])
                    .map(volts -> factor * volts)
                    .toArray();
        }
        return columns;
    }

    /** Written out here, so that it shares no code with the product's map. */
    private static double[][] papersMap(int clocks) {
        double[][] s = new double[3][clocks];
        s[0][0] = 0.123;
        s[1][0] = 0.456;
        for (int n = 1; n < clocks; n++) {
            s[0][n] = triangle(-4 * s[0][n - 1] / 3 + s[2][n - 1]);
            s[1][n] = triangle(s[1][n - 1] / 3 + s[2][n - 1]);
            s[2][n] = triangle(s[0][n - 1] + s[1][n - 1]);
        }
        return s;
    }

    private static double triangle(double volts) {
        return 4 / Math.PI * StrictMath.asin(StrictMath.sin(Math.PI * volts / 2));
    }
}
