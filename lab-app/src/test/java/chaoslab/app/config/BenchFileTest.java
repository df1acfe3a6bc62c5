package chaoslab.app.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import chaoslab.core.error.InvalidInputException;
import chaoslab.core.signal.Signal;
import chaoslab.instruments.internal.scope.Probe;
import chaoslab.instruments.internal.transport.TcpAddress;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BenchFileTest {
    private static final String CLEAN = """
            [scope]
            address = "TCPIP0::127.0.0.1::5555::SOCKET"
            ch2 = { signal = "z", probe = 10 }
            [clock]
            frequency = 1e6   # \u00b5s periods
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void readsAFileHoweverItWasSaved(String charset) throws IOException {
        BenchSettings settings =
                read(CLEAN.toUpperCase(Locale.ROOT).replace("\n", "\r\n\r\n").getBytes(charset));
        assertThat(settings.clockHz()).isEqualTo(1e6);
        assertThat(settings.find(BenchKeys.address("scope"))).contains(new TcpAddress("127.0.0.1", 5555));
        assertThat(Wiring.probes(settings).get(1)).isEqualTo(new Probe(Optional.of(Signal.Z), 0, 10));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            frequncy = 5          | line 6: 'clock.frequncy' is not a bench setting. | Did you mean clock.frequency?
            high = 3.3V           | line 6: 'high = 3.3V' is not valid TOML.         | quotes
            high = [1, 2]         | line 6: This setting takes one value             | key =
            FREQUENCY = 2e5       | line 6: clock.frequency is set twice.            | Remove
            source = "generator1" | line 6: clock.source                             | generator:1
            """)
    void aMistakeIsReportedWithItsLine(String line, String problem, String remedy) {
        assertThatThrownBy(() -> read((CLEAN + line).getBytes(UTF_8)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(problem, remedy);
    }

    @Test
    void aNewerOrOversizedOrForeignFileIsRefused() {
        assertThatThrownBy(() -> read("novelty = 1\nversion = 2".getBytes(UTF_8)))
                .hasMessageContaining("newer chaoslab");
        assertThatThrownBy(() -> read(new byte[(1 << 20) + 1])).hasMessageContaining("limit of 1 MB");
        assertThatThrownBy(() -> read(("a = " + "[".repeat(100_000)).getBytes(UTF_8)))
                .hasMessageContaining("not a bench file");
    }

    @Test
    void whatIsWrittenReadsBack() throws IOException {
        BenchSettings settings = BenchSettings.NONE
                .with("version=1")
                .with("drive.address=ASRL/dev/a \"b\"\\c::INSTR")
                .with("scope.ch1.probe=10");
        assertThat(read(BenchFile.text(settings, "a note\n[broken").getBytes(UTF_8))
                        .texts())
                .isEqualTo(settings.texts());
    }

    private BenchSettings read(byte[] content) throws IOException {
        return BenchFile.read(Files.write(folder.resolve("bench.toml"), content));
    }

    @Test
    void anUnknownCodePageIsRefusedByLine() {
        byte[] cyrillic = "version = 1\ncalibration.file = '\u043f\u043b\u0430\u0442\u0430'"
                .getBytes(Charset.forName("windows-1251"));
        assertThatThrownBy(() -> read(cyrillic)).hasMessageContaining("line 2").hasMessageContaining("UTF-8");
    }
}
