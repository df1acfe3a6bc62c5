package chaoslab.app.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import chaoslab.app.cli.Cli;
import chaoslab.app.cli.Python;
import chaoslab.app.cli.ServedBench;
import chaoslab.core.internal.text.Unit;
import chaoslab.instruments.internal.transport.TcpAddress;
import chaoslab.instruments.internal.virtual.VirtualBenchConfig;
import chaoslab.instruments.internal.virtual.serve.Vxi11Server;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs that were written for the real instruments, on the virtual ones. */
@Tag("slow")
class IndependentClientsTest {
    @TempDir
    Path folder;

    @Test
    void sigrokReadsTheClocksLevelsFromTheRigol() throws Exception {
        assumeTrue(Files.exists(Path.of("/usr/bin/sigrok-cli")), "needs Debian's sigrok-cli");
        try (ServedBench served = new ServedBench(VirtualBenchConfig.PAPER, false, folder.resolve("bench.toml"))) {
            Cli.attend(
                            folder,
                            "scpi generator --bench @/bench.toml",
                            "OUTP1:LOAD INF\nFUNC SQU\nFREQ 5E5\nVOLT 3.3\nVOLT:OFFS 1.65\nOUTP1 ON\n")
                    .json();
            Cli.attend(
                            folder,
                            "scpi scope --bench @/bench.toml",
                            ":CHAN1:PROB 1\n:CHAN1:SCAL 0.5\n:CHAN1:OFFS -1.5\n:TIM:SCAL 1E-6\n:TRIG:EDGE:LEV 1.5\n")
                    .json();
            int port = ((TcpAddress) served.servers.get("scope").address()).port();
            double[] volts = Python.output(List.of(
                            "sigrok-cli",
                            "-d",
                            "rigol-ds:conn=tcp-raw/127.0.0.1/" + port,
                            "--channels",
                            "CH1",
                            "--frames",
                            "1"))
                    .lines()
                    .filter(line -> line.startsWith("CH1: "))
                    .mapToDouble(line -> Unit.VOLT.parse(line.substring(5)))
                    .toArray();

            assertThat(volts).hasSize(1200);
            assertThat(StatUtils.percentile(volts, 25)).isCloseTo(0, within(0.03));
            assertThat(StatUtils.percentile(volts, 75)).isCloseTo(3.3, within(0.03));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"socket", "serial", "vxi11"})
    void pyvisaMeasuresTheDrivesSwing(String link) throws Exception {
        Python.assumeInstalled("pyvisa_py, serial");
        try (ServedBench served =
                        new ServedBench(VirtualBenchConfig.PAPER, link.equals("serial"), folder.resolve("bench.toml"));
                Vxi11Server vxi11 = new Vxi11Server(
                        List.copyOf(served.bench.ports().values()), InetAddress.getLoopbackAddress(), 0)) {
            String printed = Python.run(
                    "pyvisa_py, serial",
                    """
import sys, pyvisa
import pyvisa_py.protocols.rpc
pyvisa_py.protocols.rpc.PMAP_PORT = int(sys.argv.pop())
manager = pyvisa.ResourceManager('@py')
scope, generator, board = (manager.open_resource(name, read_termination='\\n', timeout=20000) for name in sys.argv[1:])
generator.write('OUTP1:LOAD INF;:FUNC SQU;:FREQ 5E5;:VOLT 3.3;:VOLT:OFFS 1.65;:OUTP1 ON')
board.write('MAP:RUN ON;:MON1 X')
assert float(generator.query('FREQ?')) == 5e5 and board.query('MAP:RUN?') == '1'
scope.write(':CHAN2:DISP ON;PROB 1;SCAL 0.5;OFFS 0.2;:TIM:SCAL 1E-3;:ACQ:MDEP 60000;:STOP')
scope.write(':WAV:SOUR CHAN2;MODE RAW;FORM BYTE;STAR 1;STOP 60000')
step, origin, reference = scope.query_ascii_values(':WAV:PRE?')[7:]
codes = scope.query_binary_values(':WAV:DATA?', datatype='B')
print(len(codes), *(round((code - origin - reference) * step, 1) for code in (min(codes), max(codes))))
""",
                    Stream.concat(
                                    Stream.of("scope", "generator", "drive")
                                            .map(role -> link.equals("vxi11")
                                                    ? vxi11.address(served.bench.port(role))
                                                    : served.servers.get(role).address()),
                                    Stream.of(vxi11.port()))
                            .toArray());
            assertThat(printed).isEqualTo("60000 -2.0 2.0");
        }
    }
}
