package chaoslab.core.internal.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HyperchaoticMapTest {
    @Test
    void theFoldTurnsAtTheReferencesAndRepeats() {
        Fold fold = Fold.periodic(0.003, 1.982, 0.5);
        assertThat(fold.at(0.994)).isCloseTo(2 * 0.994, within(1e-12));
        assertThat(fold.at(-0.988)).isCloseTo(2 * -0.988, within(1e-12));
        assertThat(fold.at(-4.5)).isCloseTo(fold.at(-4.5 + 2 * 1.982), within(1e-12));
        assertThat(fold.slope(0.2)).isEqualTo(2);
        assertThat(fold.slope(1.5)).isEqualTo(-2);
    }

    @Test
    void theNominalCircuitHasThePapersSettlingTime() {
        assertThat(MapParameters.NOMINAL.phaseTime(5e5) / 123.2e-9).isCloseTo(7.37, within(0.005));
        assertThat(MapParameters.IDEAL.settling(5e6)).isEqualTo(1);
        assertThat(MapParameters.NOMINAL.settling(6e6)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"-1.82,true", "-0.85,true", "-1.85,false", "-0.82,false"})
    void idealBoardsLockOnlyWithinTheStableRangeOfGamma(double gamma, boolean locks) {
        HyperchaoticMap map = new HyperchaoticMap(MapParameters.IDEAL.with(Parameter.GAMMA, gamma), 1);
        double[] drive = {0.1, 0.2, 0.3};
        double[] response = {-0.7, 0.4, 1.1};
        for (int n = 0; n < 3000; n++) {
            map.step(response, map.output(drive) - gamma * response[0]);
            map.step(drive, drive[2]);
        }
        assertThat(Math.abs(drive[2] - response[2]) < 1e-9).isEqualTo(locks);
    }
}
