package chaoslab.protocol.internal.scpi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.core.internal.random.SeededRandom;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScpiDeviceTest {
    private final ScpiDevice device = new ScpiDevice("maker,model,0,1", () -> {});
    private final MessageFramer framer = device.newFramer();
    private final List<double[]> channels = List.of(new double[2], new double[2]);
    private String stored = "";

    ScpiDeviceTest() {
        device.status().declareErrorQueue(device.commands(), "%d");
        device.commands()
                .setting(
                        "[:SOURce#]:FREQuency",
                        channels,
                        channel -> channel[0],
                        (channel, value) -> channel[0] = value.real("HZ", 0, 1e7))
                .setting(
                        "[:SOURce#]:VOLTage[:LEVel]",
                        channels,
                        channel -> channel[1],
                        (channel, value) -> channel[1] = value.real("V"))
                .setting(":LABel", () -> stored, value -> stored = value.text())
                .setting(
                        ":DATA",
                        () -> Replies.block(stored.getBytes(ISO_8859_1), 1),
                        value -> stored = new String(value.block(), ISO_8859_1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            freq 5;:SOURCE1:FREQUENCY?           | 5.0
            SOUR2:FREQ 1.5E+3;VOLT 2;FREQ?;VOLT? | 1500.0;2.0
            SOUR2:FREQ 7;*OPC;FREQ?;:FREQ?       | 7.0;0.0
            FREQ 2MHZ;VOLT 200 mV;FREQ?;VOLT?    | 2000000.0;0.2
            FREQ MAX;FREQ?                       | 1.0E7
            VOLT:LEV -.5;LEV?                    | -0.5
            LAB "a;b,""c"" #15";LAB?             | a;b,"c" #15
            LAB 'it''s';LAB?                     | it's
            DATA #9000000003;,#;DATA?            | #13;,#
            *ESR?;*ESR?                          | 128;0
            *CLS;*ESE 1;*SRE 32;*OPC;*STB?;*STB? | 96;112
            """)
    void acceptsEveryLegalForm(String message, String reply) {
        assertThat(send(message + " \r\n")).isEqualTo(reply + "\n");
        assertThat(send("SYST:ERR?\n")).isEqualTo("0,\"No error\"\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            FREQU 5          | -113
            BOGUS?           | -113
            FR&Q 5           | -101
            SOUR::FREQ 5     | -102
            LAB "a" "b"      | -103
            FREQ NaN         | -104
            FREQ 1,2         | -108
            FREQ             | -109
            ABCDEFGHIJKLM    | -112
            SOUR3:FREQ 5     | -114
            FREQ 1.2.3       | -121
            FREQ 1d          | -131
            *ESE 1V          | -138
            LAB "open        | -151
            DATA #2x         | -161
            DATA #9999999999 | -161
            FREQ 1e999       | -222
            """)
    void aFailedCommandQueuesItsCodeAndSendsNothing(String message, int code) {
        assertThat(send("*CLS\n" + message + "\n")).isEmpty();
        assertThat(send("SYST:ERR?\n")).startsWith(code + ",");
        assertThat(send("*ESR?\n")).isEqualTo(code > -200 ? "32\n" : "16\n");
    }

    @Test
    void aBlockMayHoldLineFeedsAndArriveInPieces() {
        assertThat(send("DATA #1") + send("4\n\r") + send("\n\u00ff\nDATA?\n")).isEqualTo("#14\n\r\n\u00ff\n");
    }

    @Test
    void identityMustBeTheLastQuery() {
        assertThat(send("*IDN?;*OPC?\nSYST:ERR?\n")).startsWith("maker,model,0,1\n-440,");
    }

    @Test
    void aFullQueueEndsInAnOverflow() {
        assertThat(send("X\n".repeat(20) + "SYST:ERR?\n".repeat(17)).lines().map(line -> line.split(",", -1)[0]))
                .hasSize(17)
                .endsWith("-113", "-350", "0");
    }

    @Test
    void rubbishNeverBreaksTheDevice() {
        SeededRandom random = new SeededRandom(3);
        List<String> parts = List.of(
                "FREQ", "SOUR", "DATA", "LAB", "*", ":", ";", " ", ",", "?", "#", "1", "9", "E", "\"", "'", "\u00ff",
                "\0", ".");
        for (int trial = 0; trial < 20_000; trial++) {
            String message = Stream.generate(() -> parts.get(random.below(parts.size())))
                    .limit(random.below(12))
                    .collect(Collectors.joining());
            device.respond(message.getBytes(ISO_8859_1));
        }
        assertThat(send("*IDN?\n")).isEqualTo("maker,model,0,1\n");
    }

    private String send(String bytes) {
        return framer.accept(bytes.getBytes(ISO_8859_1), bytes.length()).stream()
                .map(message -> new String(device.respond(message), ISO_8859_1))
                .collect(Collectors.joining());
    }
}
