package chaoslab.app.commands;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import chaoslab.app.cli.Cli;
import chaoslab.app.cli.Python;
import chaoslab.app.cli.ServedBench;
import chaoslab.app.config.BenchFile;
import chaoslab.instruments.internal.transport.TcpAddress;
import chaoslab.instruments.internal.virtual.VirtualBenchConfig;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A whole bench through a C library that exports VISA's calls. */
@Tag("slow")
class VisaTest {
    @TempDir
    Path folder;

    @Test
    void discoverDraftsABenchOnWhichDoctorPassesAndEverySessionIsClosed() throws Exception {
        assumeTrue(Files.exists(Path.of("/usr/bin/gcc")), "needs gcc");
        Python.output(List.of(
                "gcc",
                "-std=gnu99",
                "-Wall",
                "-Wextra",
                "-Werror",
                "-shared",
                "-fPIC",
                "-o",
                folder + "/visa.so",
                "src/test/c/forwarding_visa.c"));
        Map<String, String> names = Map.of(
                "scope",
                "USB0::0x1AB1::0x04CE::DS1ZA1::INSTR",
                "generator",
                "GPIB0::10::INSTR",
                "generator2",
                "TCPIP0::gen.invalid::hislip0::INSTR",
                "drive",
                "GPIB0::1::INSTR",
                "response",
                "GPIB0::2::INSTR");
        try (ServedBench served = new ServedBench(
                VirtualBenchConfig.of("DS1054Z", "DG1062Z", VirtualBenchConfig.USUAL_PROBES),
                false,
                folder.resolve("unused.toml"))) {
            String resources = "PXI0::1::INSTR=1 "
                    + served.servers.entrySet().stream()
                            .map(each -> names.get(each.getKey()) + "="
                                    + ((TcpAddress) each.getValue().address()).port())
                            .collect(joining(" "));
            run(resources, "discover --write-bench @/bench.toml");
            Map<String, String> draft =
                    BenchFile.read(folder.resolve("bench.toml")).texts();
            names.forEach((role, name) -> assertThat(draft).containsEntry(role + ".address", name));
            assertThat(run(resources, "doctor --bench @/bench.toml")).containsPattern("\"healthy\" ?: true");
            assertThat(served.bench.safe()).isTrue();
        }
        String sessions = Files.readString(folder.resolve("sessions"));
        assertThat(sessions.replace("-", "")).hasSizeGreaterThan(20).hasSameSizeAs(sessions.replace("+", ""));
    }

    private String run(String resources, String line) throws Exception {
        return Python.output(Stream.concat(
                        Stream.of(
                                "env",
                                "CHAOSLAB_VISA=" + folder + "/visa.so",
                                "SESSION_LOG=" + folder + "/sessions",
                                "FORWARDED_RESOURCES=" + resources),
                        Cli.command(folder, line).stream())
                .toList());
    }
}
