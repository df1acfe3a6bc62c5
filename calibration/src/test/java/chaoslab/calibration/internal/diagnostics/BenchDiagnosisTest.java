package chaoslab.calibration.internal.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import chaoslab.calibration.internal.boards.LineMeasurement;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.progress.Progress;
import chaoslab.core.internal.random.BlockSeed;
import chaoslab.core.internal.waveform.ChannelError;
import chaoslab.core.signal.Segment;
import chaoslab.instruments.error.InstrumentException;
import chaoslab.instruments.internal.bench.Bench;
import chaoslab.instruments.internal.bench.BenchConfig;
import chaoslab.instruments.internal.bench.EarlierRun;
import chaoslab.instruments.internal.bench.Loads;
import chaoslab.instruments.internal.bench.Measurement;
import chaoslab.instruments.internal.bench.OperatingPoint;
import chaoslab.instruments.internal.bench.Operator;
import chaoslab.instruments.internal.generator.VoltageLimits;
import chaoslab.instruments.internal.scope.ScopeModels;
import chaoslab.instruments.internal.scpi.Endpoint;
import chaoslab.instruments.internal.scpi.Transcript;
import chaoslab.instruments.internal.virtual.VirtualBench;
import chaoslab.instruments.internal.virtual.VirtualBenchConfig;
import chaoslab.protocol.internal.board.Capability;
import chaoslab.protocol.internal.board.Role;
import chaoslab.protocol.internal.emulator.Circuit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Each fault is built into a virtual bench, so the right finding is known. */
class BenchDiagnosisTest {
    private static final VirtualBenchConfig PAPER = VirtualBenchConfig.PAPER;
    private static final Circuit RESPONSE = Circuit.paper(Role.RESPONSE);

    @Test
    void aSoundBenchPassesEveryCheckAndShowsWhatWasAskedFor() {
        BenchDiagnosis.Report report = diagnose(PAPER, Map.of());
        assertThat(report.problems()).isEmpty();
        assertThat(report.skipped()).isEmpty();
        assertThat(report.passed())
                .containsSubsequence("roles", "supplies", "clock", "probe order", "synchronisation", "gains");
        assertThat(report.figures()).allMatch(Figure::passes);
        assertThat(figure(report, "clock frequency")).isCloseTo(500e3, withinPercentage(0.1));
        assertThat(figure(report, "clock level")).isCloseTo(3.3, withinPercentage(2));
        assertThat(figure(report, "data level")).isCloseTo(0.2, withinPercentage(2));
        assertThat(figure(report, "noise level")).isCloseTo(0.05, withinPercentage(6));
    }

    @Test
    void aFaultOfTheClockEndsTheChecks() {
        BenchDiagnosis.Report report = diagnose(PAPER, Map.of("generator", 50.0));
        assertThat(report.problems()).extracting(BenchProblem::kind).containsExactly("doubled-amplitude");
        assertThat(report.skipped()).containsExactly("the rest, until this is fixed");
        assertThat(report.passed()).doesNotContain("probe order", "synchronisation");
    }

    @Test
    void aLowSupplyAndAWrongSwitchAreBothFoundAndTheChecksGoOn() {
        Circuit.Supplies usual = RESPONSE.supplies();
        Circuit low =
                new Circuit(RESPONSE.parameters(), new Circuit.Supplies(4.2, usual.icc(), usual.vee(), usual.iee()));
        BenchDiagnosis.Report report = diagnose(withResponse(low, Role.DRIVE), Map.of());
        assertThat(report.problems()).extracting(BenchProblem::kind).containsExactly("roles", "supply");
        assertThat(figure(report, "response VCC")).isCloseTo(4.2, within(0.05));
        assertThat(report.passed()).contains("synchronisation").doesNotContain("roles", "supplies");
    }

    @Test
    void aWrongGainSpoilsTheSynchronisationAndIsNamed() {
        Circuit wrong = RESPONSE.with(RESPONSE.parameters().with(Parameter.A, -1.4));
        BenchDiagnosis.Report report = diagnose(withResponse(wrong, Role.RESPONSE), Map.of());
        assertThat(report.problems()).extracting(BenchProblem::kind).containsExactly("poor-synchronisation", "gain");
        assertThat(report.problems().get(1).problem()).contains("response a");
    }

    private static double figure(BenchDiagnosis.Report report, String name) {
        assertThat(report.figures()).extracting(Figure::name).contains(name);
        return report.figures().stream()
                .filter(figure -> figure.name().equals(name))
                .findFirst()
                .orElseThrow()
                .value();
    }

    private static VirtualBenchConfig withResponse(Circuit circuit, Role switchedTo) {
        return new VirtualBenchConfig(
                PAPER.scope(),
                PAPER.generator(),
                PAPER.drive(),
                new VirtualBenchConfig.BoardConfig(circuit, switchedTo, false, Capability.ALL),
                PAPER.probes(),
                PAPER.faults(),
                PAPER.errors());
    }

    /** @param loads what the bench file says that the generators drive; in fact all drive a high impedance */
    private static BenchDiagnosis.Report diagnose(VirtualBenchConfig design, Map<String, Double> loads) {
        VirtualBench virtual = new VirtualBench(design, 1);
        Map<String, Endpoint> endpoints = new LinkedHashMap<>();
        virtual.ports().forEach((role, port) -> endpoints.put(role, new Endpoint(role, port)));
        BenchConfig config = new BenchConfig(
                endpoints,
                Map.of(),
                ScopeModels.USUAL,
                new Loads(loads),
                new VoltageLimits(-5, 5),
                new BenchConfig.Clock(0, 3.3, false),
                virtual.sources(),
                design.probes(),
                Set.of(),
                Set.of(),
                Optional.empty());
        AtomicInteger points = new AtomicInteger();
        Measurement measurement =
                new Measurement(500e3, () -> new BlockSeed(1, points.getAndIncrement(), 0), Progress.NONE);
        try (Bench bench = Bench.open(config, Transcript.NONE, new Nobody(), new Nobody(), EarlierRun.NONE)) {
            return BenchDiagnosis.of(bench, measurement, LineMeasurement.Scope.UNCALIBRATED);
        }
    }

    private static final class Nobody implements Operator, Bench.Listener {
        @Override
        public boolean attended() {
            return false;
        }

        @Override
        public void ask(List<String> instructions) {
            throw new AssertionError(instructions);
        }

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
