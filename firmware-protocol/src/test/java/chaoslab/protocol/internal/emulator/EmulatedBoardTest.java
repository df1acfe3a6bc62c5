package chaoslab.protocol.internal.emulator;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.core.internal.map.Parameter;
import chaoslab.protocol.internal.board.Mixing;
import chaoslab.protocol.internal.board.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmulatedBoardTest {
    private final EmulatedBoard board = new EmulatedBoard(Circuit.paper(Role.DRIVE), Role.DRIVE);

    @Test
    void commandsReachTheCircuitAndResetUndoesThem() {
        assertThat(ask("MAP:ROLE RESP;GAMM -1.25;MIX LOOP;RUN ON;GAIN:XZ 1.02;:MON2 Z;:MAP:GAMM?;:MON2?;:SYST:ERR?"))
                .isEqualTo("-1.25;Z;0,\"No error\"");
        assertThat(board.settings().circuit().parameters().get(Parameter.GAIN_XZ))
                .isEqualTo(1.02);
        assertThat(board.settings())
                .extracting(BoardSettings::role, BoardSettings::mixing, BoardSettings::running)
                .containsExactly(Role.RESPONSE, Mixing.LOOP, true);
        assertThat(ask("*RST;MAP:ROLE?;RUN?;GAMM?;MIX?;BETA? MAX;:MON2?")).isEqualTo("DRIV;0;-1.0;OUTP;1.0;OFF");
    }

    @Test
    void telemetryIsThePapersTableOne() {
        assertThat(ask("MEAS:VOLT:VCC?;VEE?;VP?;VN?;:MEAS:CURR:VCC?;VEE?"))
                .isEqualTo("5.004;-4.975;0.994;-0.988;0.244;-0.185");
    }

    @ParameterizedTest
    @CsvSource({
        "MAP:BETA 2,-222",
        "MAP:BETA HALF,-104",
        "MAP:ROLE BOTH,-224",
        "MON4 X,-114",
        "MAP:BETA 0.5V,-138",
        "MAP:RUN MAYBE,-224"
    })
    void aRefusedCommandChangesNothing(String command, int code) {
        ask(command);
        assertThat(ask("MAP:BETA?;ROLE?;:SYST:ERR?")).startsWith("0.5;DRIV;" + code + ",");
    }

    private String ask(String message) {
        return new String(board.device().respond(message.getBytes(US_ASCII)), US_ASCII).strip();
    }
}
