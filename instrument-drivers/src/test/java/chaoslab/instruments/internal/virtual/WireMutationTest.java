package chaoslab.instruments.internal.virtual;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import chaoslab.core.internal.codec.Media;
import chaoslab.core.internal.codec.Message;
import chaoslab.instruments.internal.Mutations;
import chaoslab.instruments.internal.scpi.Endpoint;
import chaoslab.instruments.internal.scpi.Playback;
import chaoslab.instruments.internal.scpi.ScpiSession;
import chaoslab.instruments.internal.scpi.Transcript;
import chaoslab.instruments.internal.transport.TcpAddress;
import chaoslab.instruments.internal.virtual.serve.Server;
import chaoslab.protocol.internal.board.Emulation;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Damaged bytes on the wire, in both directions. */
@Tag("slow")
class WireMutationTest {
    @Test
    void everyVirtualInstrumentOutlastsDamagedCommands() {
        List<byte[]> commands = Stream.of(
                        "MAP:GAIN:A -1.25;B 0.5;:MON2 Y;*OPC?\n",
                        ":CHAN2:SCAL 0.5;OFFS -1E0;:TIM:SCAL 5E-7;:WAV:PRE?\n",
                        "SOUR1:DATA:ARB:DAC a,#14abcd\n",
                        "C1:BSWV WVTP,SQUARE,FRQ,500000HZ\n",
                        "APPL:SQU 5E5,3.3,1.65\n",
                        "*ESE 32;*STB?;SYST:ERR?\n",
                        ":SIM:SEED 1,2,3\n",
                        "DAT:STAR 1;STOP 25;:CURV?\n",
                        "WFSU SP,1,NP,7,FP,0;C1:WF? DAT2\n",
                        ":WAV:STAR 1;STOP 9;DATA?\n")
                .map(text -> text.getBytes(ISO_8859_1))
                .toList();
        List<String> generators = List.copyOf(ContractTest.generators());
        List<String> scopes = List.copyOf(ContractTest.scopes());
        List<VirtualPort> ports = IntStream.range(0, scopes.size())
                .boxed()
                .flatMap(i -> new VirtualBench(
                                VirtualBenchConfig.of(
                                        scopes.get(i),
                                        generators.get(i % generators.size()),
                                        VirtualBenchConfig.USUAL_PROBES),
                                0)
                        .ports().values().stream())
                .toList();
        Mutations.survive(commands, 300, content -> {
            for (VirtualPort port : ports) {
                ByteArrayOutputStream reply = new ByteArrayOutputStream();
                port.connect(ignored -> {}).receive(content, content.length);
                port.connect(reply::writeBytes).receive("*IDN?\n*RST\n".getBytes(US_ASCII), 11);
                assertThat(reply.toString(US_ASCII)).contains(Emulation.SERIAL);
            }
        });
    }

    @Test
    void aDamagedBlockIsReadWithinItsBoundOrRefused() {
        Mutations.survive(
                Stream.of("#9000000005hello\n", "DAT2,#15hello\n\n", "#210helloworld\r\n")
                        .map(text -> text.getBytes(US_ASCII))
                        .toList(),
                2000,
                content -> assertThat(answering(new String(content, ISO_8859_1)).queryBlock("DATA?", 10, 1))
                        .hasSizeLessThanOrEqualTo(10));
    }

    @Test
    void aBlockOrALinePastItsLimitIsRefused() {
        assertThatThrownBy(() -> answering("#9600000000x").queryBlock("DATA?", Integer.MAX_VALUE, 1))
                .hasMessageContaining("limit of 512 MB");
        assertThatThrownBy(() -> answering("x".repeat((1 << 20) + 2) + "\n").query("DATA?"))
                .hasMessageContaining("limit of 1 MB");
    }

    @Test
    void aMessagePastItsLimitIsDroppedWithAnError() throws IOException {
        ByteArrayOutputStream reply = new ByteArrayOutputStream();
        byte[] bytes = ("*IDN? " + "x".repeat(40 << 20) + "\nSYST:ERR?\n").getBytes(US_ASCII);
        new VirtualBench(VirtualBenchConfig.PAPER, 0)
                .port("drive")
                .connect(reply::writeBytes)
                .receive(bytes, bytes.length);
        assertThat(reply.toString(US_ASCII)).startsWith("-363");
    }

    @Test
    void aDamagedMessageIsDecodedOrReportedLost() {
        Mutations.survive(
                Stream.of(
                                new Media.Raw(new byte[300]),
                                new Media.Speech(new double[2000]),
                                new Media.Picture(24, 16, new byte[24 * 16]))
                        .map(media -> Message.encode(media, 500))
                        .toList(),
                500,
                content -> Message.decode(content)
                        .ifPresent(
                                arrival -> assertThat(arrival.damagedBlocks()).isLessThanOrEqualTo(arrival.blocks())));
    }

    @Test
    void aServerOutlastsRubbishAndAClientThatStalls() throws IOException {
        try (Server server = Server.onTcp(
                        new VirtualBench(VirtualBenchConfig.PAPER, 0).port("scope"), InetAddress.getLoopbackAddress());
                Socket rubbish = new Socket(InetAddress.getLoopbackAddress(), ((TcpAddress) server.address()).port());
                Socket stalled = new Socket(InetAddress.getLoopbackAddress(), rubbish.getPort())) {
            byte[] noise = new byte[100_000];
            new Random(1).nextBytes(noise);
            rubbish.getOutputStream().write(noise);
            stalled.getOutputStream().write((":WAV:DATA?\n".repeat(3000) + ":WAV:DATA #9900000000").getBytes(US_ASCII));
            try (ScpiSession retrying = ScpiSession.connect(new Endpoint("scope", server.address()), Transcript.NONE)) {
                assertThat(retrying.identity().model()).isEqualTo("DS1054Z");
            }
        }
    }

    private static ScpiSession answering(String reply) {
        Playback instrument = new Playback(
                "it",
                new BufferedReader(new StringReader("it > DATA?\\n\nit < \\base64:"
                        + Base64.getEncoder().encodeToString(reply.getBytes(ISO_8859_1)))));
        return new ScpiSession(new Endpoint("it", instrument), instrument, Transcript.NONE);
    }
}
