package chaoslab.app.internal.experiment;

import chaoslab.app.internal.experiment.dynamics.EmbeddingOptions;
import chaoslab.app.internal.experiment.dynamics.Exponents;
import chaoslab.app.internal.experiment.dynamics.Spectrum;
import chaoslab.app.internal.experiment.link.Ber;
import chaoslab.app.internal.experiment.link.LinkSetup;
import chaoslab.app.internal.experiment.states.StateSection;
import chaoslab.app.internal.experiment.sync.Sync;
import chaoslab.app.internal.report.Section;
import chaoslab.app.internal.source.Samples;
import chaoslab.app.internal.source.Sampling;
import chaoslab.app.internal.source.States;
import chaoslab.app.internal.task.Described;
import chaoslab.app.internal.task.Findings;
import chaoslab.app.internal.task.Lab;
import chaoslab.app.internal.task.Param;
import chaoslab.app.internal.task.Task;
import chaoslab.core.internal.masking.Receiver;
import chaoslab.core.internal.text.Unit;
import chaoslab.protocol.internal.board.Gauge;
import chaoslab.protocol.internal.board.Role;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

@Described(
        name = "characterize",
        result = Characterize.Result.class,
        title = "Characterisation of two boards",
        example = "--set clock.frequency=1MHz",
        summary = "Measure exponents, synchronisation and bit error rate, and write a report.")
public record Characterize(
        @Param(help = "Clocks for the exponents and for each noise level", initial = "20000", min = 1000, max = 2e6)
        int clocks,

        @Param(help = "Noise levels to inject", initial = "0:10mV:100mV", unit = Unit.VOLT, max = 2)
        List<Double> noise,

        @Param(help = "Data amplitude", initial = "200mV", unit = Unit.VOLT, min = 2e-3, max = 10)
        double amplitude,

        @Param(help = "Bit rate", initial = "10kbps", unit = Unit.BIT_RATE, min = 1, max = 1e7)
        double rate,

        @Param(help = "Bits to count, besides those for training", initial = "100000", min = 1)
        long bits)
        implements Task {

    record Result(
            Exponents.Result lyapunov, Sync.Result sync, Ber.Result ber, Map<String, Map<String, Double>> telemetry) {}

    @Override
    public Findings run(Lab lab) {
        check(lab);
        lab.progress("Capturing the states", 0);
        Samples states = new Sampling(lab, false).take(States.conditions(lab, Role.DRIVE), lab.nextPoint(), clocks);
        Map<Role, Map<Gauge, Double>> telemetry = lab.bench().telemetry();
        List<Findings> parts = List.of(
                Exponents.of(
                        lab,
                        states,
                        Exponents.Method.ROBUST,
                        EmbeddingOptions.AUTOMATIC,
                        Optional.of(lab.bench().reported(Role.DRIVE))),
                sync().run(lab),
                ber().run(lab));

        List<Section> sections = new ArrayList<>(List.of(StateSection.of(states).with(Spectrum.welch(states, 128))));
        parts.forEach(part -> sections.addAll(part.sections()));
        if (!telemetry.isEmpty()) sections.add(supplies(telemetry));
        return new Findings(
                new Result(
                        (Exponents.Result) parts.get(0).result(),
                        (Sync.Result) parts.get(1).result(),
                        (Ber.Result) parts.get(2).result(),
                        named(telemetry)),
                parts.stream().flatMap(part -> headlines(part.summary())).toList(),
                sections);
    }

    @Override
    public void check(Lab lab) {
        lab.bench().check(States.conditions(lab, Role.DRIVE));
        sync().check(lab);
        ber().check(lab);
    }

    @Override
    public double seconds(Lab lab) {
        return 2
                + lab.bench().seconds(States.conditions(lab, Role.DRIVE), clocks)
                + sync().seconds(lab)
                + ber().seconds(lab);
    }

    private Sync sync() {
        return Sync.over(noise, List.of(), clocks, false);
    }

    private Ber ber() {
        return Ber.of(List.of(amplitude), bits, Receiver.ENERGY, LinkSetup.at(rate, false));
    }

    /** Of a sweep, its two ends and its fit. */
    private static Stream<Findings.Line> headlines(List<Findings.Line> lines) {
        return lines.size() < 5
                ? lines.stream()
                : Stream.concat(Stream.of(lines.get(0)), lines.stream().skip(lines.size() - 2L));
    }

    private static Section supplies(Map<Role, Map<Gauge, Double>> telemetry) {
        Section.Table table = Section.Table.of(
                telemetry.entrySet(),
                board -> Stream.concat(
                                Stream.of(board.getKey().label()),
                                board.getValue().entrySet().stream()
                                        .map(reading -> reading.getKey().unit().format(reading.getValue())))
                        .toList(),
                "Board",
                "Vcc",
                "Icc",
                "Vee",
                "Iee",
                "Vp",
                "Vn");
        return new Section("Supplies and references", List.of("As the boards report them."), List.of(table), List.of());
    }

    private static Map<String, Map<String, Double>> named(Map<Role, Map<Gauge, Double>> telemetry) {
        Map<String, Map<String, Double>> named = new LinkedHashMap<>();
        telemetry.forEach((role, readings) ->
                readings.forEach((gauge, value) -> named.computeIfAbsent(role.label(), board -> new LinkedHashMap<>())
                        .put(gauge.key(), value)));
        return named;
    }
}
