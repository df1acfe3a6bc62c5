package chaoslab.calibration.internal.boards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import chaoslab.core.internal.map.Parameter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrimTest {
    @ParameterizedTest
    @CsvSource({"985,976", "1000,1000", "4700,4750", "33,33.2", "61900,61900", "9900,10000"})
    void roundsToThePublishedSeries(double ohms, double e96) {
        assertThat(Trim.e96(ohms)).isEqualTo(e96);
    }

    @ParameterizedTest
    @CsvSource({"1.02,1", "0.98,1", "-1.36,-1.3333"})
    void theAddedResistorGivesTheWantedGain(double present, double wanted) {
        Trim trim = Trim.of(Parameter.B, present, wanted).orElseThrow();
        double ohms = trim.inSeries()
                ? trim.presentOhms() + trim.addedOhms()
                : 1 / (1 / trim.presentOhms() + 1 / trim.addedOhms());
        assertThat(1000 / (ohms + 15)).isCloseTo(Math.abs(wanted), within(4e-4));
    }
}
