package chaoslab.instruments.internal.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import chaoslab.core.internal.random.BlockSeed;
import chaoslab.core.internal.waveform.ChannelError;
import chaoslab.core.signal.Segment;
import chaoslab.instruments.error.InstrumentException;
import chaoslab.instruments.internal.generator.VoltageLimits;
import chaoslab.instruments.internal.scope.ScopeModels;
import chaoslab.instruments.internal.scpi.Endpoint;
import chaoslab.instruments.internal.scpi.ScpiSession;
import chaoslab.instruments.internal.scpi.Transcript;
import chaoslab.instruments.internal.transport.Address;
import chaoslab.instruments.internal.transport.Transport;
import chaoslab.instruments.internal.transport.TransportOptions;
import chaoslab.instruments.internal.virtual.VirtualBench;
import chaoslab.instruments.internal.virtual.VirtualBenchConfig;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** The outputs are switched on and read back over links of the test's own. */
@ParameterizedClass
@ValueSource(booleans = {false, true})
class InstrumentSetTest {
    private static final List<String> SWITCHES = List.of(
            "generator OUTP1",
            "generator OUTP2",
            "generator2 OUTP1",
            "generator2 OUTP2",
            "drive MAP:RUN",
            "response MAP:RUN");

    /** External instruments are locked, and each is served by a thread of its own. */
    @Parameter
    boolean external;

    @TempDir
    Path folder;

    private final VirtualBench bench = new VirtualBench(VirtualBenchConfig.PAPER, 1);
    private final Map<String, Cable> cables = new LinkedHashMap<>();

    @Test
    void connectingAndClosingBothSwitchEverythingOff() {
        switchOn();
        try (InstrumentSet instruments = instruments()) {
            instruments.connect();
            assertThat(switchedOn()).isEmpty();
            assertThat(instruments.generators()).containsOnlyKeys("generator", "generator2");
            assertThat(instruments.boards()).hasSize(2);
            switchOn();
        }
        assertThat(switchedOn()).isEmpty();
        assertThat(cables.values()).allMatch(cable -> cable.closed);
    }

    @Test
    void anInstrumentThatIsDeadAtTheStartLeavesNoOtherOn() {
        switchOn();
        try (InstrumentSet instruments = instruments()) {
            cables.get("generator").cut = true;
            assertThatThrownBy(instruments::connect)
                    .isInstanceOf(InstrumentException.class)
                    .hasMessageContaining("Not connected: generator. The outputs of the others are off.");
            assertThat(switchedOn()).containsExactly("generator OUTP1", "generator OUTP2");
        }
    }

    @Test
    void anInstrumentThatDiesIsNamedOnClosingAndLeavesNoOtherOn() {
        InstrumentSet instruments = instruments();
        instruments.connect();
        switchOn();
        cables.get("generator").cut = true;
        assertThatThrownBy(instruments::close)
                .isInstanceOf(InstrumentException.class)
                .hasMessageContaining("The outputs of generator could not be switched off.");
        assertThat(switchedOn()).containsExactly("generator OUTP1", "generator OUTP2");
        assertThat(cables.values()).allMatch(cable -> cable.closed);

        // Its locks were released too.
        try (InstrumentSet next = instruments()) {
            next.connect();
            assertThat(switchedOn()).isEmpty();
        }
    }

    @Test
    void anInterruptedThreadStillSwitchesEverythingOffAndStaysInterrupted() {
        try (InstrumentSet instruments = instruments()) {
            instruments.connect();
            switchOn();
            Thread.currentThread().interrupt();
        }
        assertThat(Thread.interrupted()).isTrue();
        assertThat(switchedOn()).isEmpty();
    }

    @Test
    void anInterruptInTheMiddleOfClosingLeavesNothingOn() {
        try (InstrumentSet instruments = instruments()) {
            instruments.connect();
            switchOn();
            cables.get("generator").interruptsAtOutput = true;
        } finally {
            Thread.interrupted();
        }
        assertThat(cables.get("generator").interruptsAtOutput).isFalse();
        assertThat(switchedOn()).isEmpty();
    }

    @Test
    void anInterruptWhileConnectingDoesNotLeaveThatInstrumentOn() {
        switchOn();
        try (InstrumentSet instruments = instruments()) {
            cables.get("generator").interruptsAtOutput = true;
            if (external) instruments.connect();
            else assertThatThrownBy(instruments::connect).isInstanceOf(CancellationException.class);
            Thread.interrupted();
            assertThat(cables.get("generator").interruptsAtOutput).isFalse();
            assertThat(switchedOn()).doesNotContain("generator OUTP1", "generator OUTP2");
        }
    }

    private void switchOn() {
        SWITCHES.forEach(name -> ask(name, " ON;*OPC?"));
        assertThat(switchedOn()).isEqualTo(SWITCHES);
    }

    private List<String> switchedOn() {
        return SWITCHES.stream().filter(name -> ask(name, "?").equals("1")).toList();
    }

    private String ask(String name, String ending) {
        String[] roleAndHeader = name.split(" ", -1);
        String role = roleAndHeader[0];
        try (ScpiSession scpi = ScpiSession.connect(new Endpoint(role, bench.port(role)), Transcript.NONE)) {
            return scpi.query(roleAndHeader[1] + ending);
        }
    }

    private InstrumentSet instruments() {
        Map<String, Endpoint> endpoints = new LinkedHashMap<>();
        for (String role : bench.ports().keySet()) {
            cables.put(role, new Cable(role));
            endpoints.put(role, new Endpoint(role, cables.get(role)));
        }
        BenchConfig config = new BenchConfig(
                endpoints,
                Map.of(),
                ScopeModels.USUAL,
                Loads.HIGH_IMPEDANCE,
                new VoltageLimits(-5, 5),
                new BenchConfig.Clock(0, 3.3, false),
                bench.sources(),
                VirtualBenchConfig.USUAL_PROBES,
                Set.of(),
                Set.of(),
                Optional.empty());
        return new InstrumentSet(config, Transcript.NONE, new Nobody());
    }

    private final class Cable implements Address, Transport {
        private final String role;
        private final Transport link;
        boolean cut;
        boolean closed;
        /** Stops the sender once, before a command to an output gets through. */
        boolean interruptsAtOutput;

        Cable(String role) {
            this.role = role;
            link = bench.port(role).open(TransportOptions.DEFAULT);
        }

        @Override
        public void write(byte[] message) throws IOException {
            if (cut) throw new IOException("Broken pipe");
            if (interruptsAtOutput && new String(message, ISO_8859_1).contains("OUTP")) {
                interruptsAtOutput = false;
                throw new CancellationException();
            }
            link.write(message);
        }

        @Override
        public int read(byte[] into) throws IOException {
            return link.read(into);
        }

        @Override
        public void reopen() throws IOException {
            link.reopen();
        }

        @Override
        public void pause(int millis) {}

        @Override
        public void close() {
            closed = true;
        }

        @Override
        public Transport open(TransportOptions options) {
            return this;
        }

        @Override
        public boolean isExternal() {
            return external;
        }

        /** Unlike any other test's, since locks are shared by the whole computer. */
        @Override
        public String place(TransportOptions options) {
            return folder.resolve(role).toString();
        }

        @Override
        public String remedy() {
            return "Plug it in.";
        }
    }

    private static final class Nobody implements Bench.Listener {

        @Override
        public void captured(
                BlockSeed block,
                OperatingPoint conditions,
                long clocks,
                Segment capture,
                Map<String, ChannelError> errors) {}

        @Override
        public void retrying(InstrumentException fault) {}

        @Override
        public void waiting(String awaited) {}

        @Override
        public void notice(String text) {}
    }
}
