package chaoslab.core.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import chaoslab.core.error.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitTest {
    @ParameterizedTest
    @CsvSource({
        "VOLT,200mV,0.2",
        "VOLT,' 10 mv ',0.01",
        "HERTZ,0.5MHz,5e5",
        "HERTZ,500KHZ,5e5",
        "BIT_RATE,10kbps,1e4",
        "NONE,1e6,1e6",
        "NONE,2.5k,2500",
        "NONE,-4/3,-1.3333333333333333",
        "SECOND,92ns,9.2e-8",
        "SECOND,3\u00b5s,3e-6",
        "VOLT,\u22121,-1"
    })
    void readsWhatEngineersType(Unit unit, String text, double value) {
        assertThat(unit.parse(text)).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NaN", "1d", "1/0", "0,2", "5kHz", "1e999", "0x10"})
    void refusesWhatIsNotAVoltage(String text) {
        assertThatThrownBy(() -> Unit.VOLT.parse(text)).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void rangesEndOnTheTypedValue() {
        assertThat(Unit.VOLT.parseList("0:100mV:0.3,1")).containsExactly(0.0, 0.1, 0.2, 0.3, 1.0);
        assertThatThrownBy(() -> Unit.VOLT.parseList("0:1n:1")).hasMessageContaining("100,000");
        assertThatThrownBy(() -> Unit.VOLT.parseList("0:-1:1")).hasMessageContaining("never lead");
    }

    @Test
    void writesWithAPrefix() {
        assertThat(Unit.HERTZ.format(999_999.9)).isEqualTo("1 MHz");
        assertThat(Unit.SECOND.format(123.2e-9)).isEqualTo("123.2 ns");
        assertThat(Text.significant(2.7e-4, 2)).isEqualTo("2.7e-4");
    }
}
