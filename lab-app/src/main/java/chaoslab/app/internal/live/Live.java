package chaoslab.app.internal.live;

import static chaoslab.app.internal.plot.Plot.Axis.linear;
import static java.util.stream.Collectors.joining;

import chaoslab.app.internal.bench.Captures;
import chaoslab.app.internal.bench.Conditions;
import chaoslab.app.internal.experiment.dynamics.Spectrum;
import chaoslab.app.internal.experiment.states.StateSection;
import chaoslab.app.internal.plot.Plot;
import chaoslab.app.internal.plot.Series;
import chaoslab.app.internal.source.Samples;
import chaoslab.app.internal.source.Sampling;
import chaoslab.app.internal.source.States;
import chaoslab.app.internal.task.Described;
import chaoslab.app.internal.task.Findings;
import chaoslab.app.internal.task.Lab;
import chaoslab.app.internal.task.Task;
import chaoslab.core.internal.embedding.Diagnosis;
import chaoslab.core.internal.error.Cancellation;
import chaoslab.core.internal.extraction.MapSamples;
import chaoslab.core.internal.lyapunov.RobustSpectrum;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.masking.BitTiming;
import chaoslab.core.internal.masking.Decoder;
import chaoslab.core.internal.masking.Line;
import chaoslab.core.internal.masking.LineModel;
import chaoslab.core.internal.masking.Passage;
import chaoslab.core.internal.masking.Receiver;
import chaoslab.core.internal.masking.Tally;
import chaoslab.core.internal.masking.Threshold;
import chaoslab.core.internal.masking.Training;
import chaoslab.core.internal.sync.Synchrony;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import chaoslab.core.internal.text.Words;
import chaoslab.core.internal.waveform.Signal;
import chaoslab.instruments.internal.generator.Stimulus;
import chaoslab.protocol.internal.board.Mixing;
import chaoslab.protocol.internal.board.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Captures the states, the synchronisation and the link in turn, until it is stopped. It leaves out what would need a probe moved. */
@Described(name = "live", title = "Live view", summary = "", example = "")
public final class Live implements Task {
    private static final int FIGURE_CLOCKS = 4000;
    private static final int CLOUD_POINTS = 1500;
    private static final double CLOCKS_A_BIT = 50;
    private static final int BITS_A_FRAME = 600;
    private static final int SHOWN_BITS = 14;
    private static final double VOLTS = 0.2;

    private final Supplier<Knobs> knobs;
    private final Consumer<Frame> frames;
    private final boolean single;
    private @Nullable Knobs counting;
    private @Nullable Decoder decoder;
    private Tally tally = Tally.NONE;

    /**
     * @param gamma NaN leaves the boards' own
     * @param mismatch of the response's a
     */
    public record Knobs(double noise, double gamma, double mismatch, double clockHz, int clocks) {}

    /** @param states some points of x, y and z, by axis */
    public record Frame(
            Plot waveform,
            double[][] states,
            Plot fold,
            Plot spectrum,
            Optional<Plot> agreement,
            Optional<Plot> unmasked,
            List<Findings.Line> figures,
            boolean emulated) {}

    public Live(Supplier<Knobs> knobs, Consumer<Frame> frames, boolean single) {
        this.knobs = knobs;
        this.frames = frames;
        this.single = single;
    }

    @Override
    public Findings run(Lab lab) {
        do {
            frames.accept(frame(lab, knobs.get()));
            if (!single) Cancellation.check();
        } while (!single);
        return new Findings(Map.of(), List.of(), List.of());
    }

    private Frame frame(Lab lab, Knobs set) {
        Sampling sampling = new Sampling(lab, false);
        Conditions base = Conditions.of(set.clockHz, 2 * Conditions.COARSE).withNoise(set.noise);
        if (!Double.isNaN(set.gamma)) base = base.withBoth(Parameter.GAMMA, set.gamma);
        if (set.mismatch != 0)
            base = base.with(
                    Role.RESPONSE, Parameter.A, sampling.reported(Role.RESPONSE).get(Parameter.A) * (1 + set.mismatch));
        Captures.Acquisition capture = lab.bench()
                .captures(States.conditions(set.clockHz, Role.DRIVE), lab.nextPoint())
                .next(set.clocks);
        Samples states =
                sampling.inspected(List.of(capture.first(FIGURE_CLOCKS)), States.conditions(set.clockHz, Role.DRIVE));
        List<Findings.Line> figures = new ArrayList<>(List.of(new Findings.Line("Exponents", exponents(states))));
        Optional<Plot> agreement = Optional.of(base.showing(Signal.Z, Signal.ZR))
                .filter(sampling::reaches)
                .flatMap(conditions -> sound(lab, conditions, FIGURE_CLOCKS, "Correlation", figures))
                .map(samples -> agreement(samples, figures));
        Optional<Plot> unmasked = Optional.of(base.showing(Signal.W, Signal.WR, Signal.DATA)
                        .withData(new Stimulus.Data(set.clockHz / CLOCKS_A_BIT, VOLTS), Mixing.OUTPUT))
                .filter(sampling::reaches)
                .flatMap(conditions -> sound(lab, conditions, (int) (BITS_A_FRAME * CLOCKS_A_BIT), "BER", figures))
                .map(samples -> unmasked(samples, set, figures));
        MapSamples cloud = capture.samples().first(CLOUD_POINTS);
        List<Plot> portraits = StateSection.portraits(Samples.of(cloud));
        return new Frame(
                StateSection.waveform(capture.waveform(), capture.samples()),
                states.names().stream().map(cloud::column).toArray(double[][]::new),
                portraits.get(portraits.size() - 1),
                Spectrum.welch(states, 64),
                agreement,
                unmasked,
                figures,
                lab.emulated());
    }

    /** A flaw takes the place of the figure, and the view goes on, so that a knob can be turned back. */
    private static Optional<MapSamples> sound(
            Lab lab, Conditions conditions, int clocks, String figure, List<Findings.Line> figures) {
        Samples samples = new Sampling(lab, false).oneCapture(conditions, lab.nextPoint(), clocks);
        samples.linkSpoiledBy()
                .ifPresent(flaw -> figures.add(new Findings.Line(figure, "none (" + Words.label(flaw.kind()) + ")")));
        return samples.linkSpoiledBy().isPresent()
                ? Optional.empty()
                : Optional.of(samples.stretches().get(0));
    }

    private static String exponents(Samples states) {
        if (states.spoiledBy().isPresent())
            return "none (" + Words.label(states.spoiledBy().get().kind()) + ")";
        Diagnosis diagnosis = Diagnosis.of(states.axes(states.names()), OptionalInt.of(1), OptionalInt.of(1));
        if (diagnosis.kind() != Diagnosis.Kind.DETERMINISTIC) return "none (" + Words.label(diagnosis.kind()) + ")";
        return Arrays.stream(
                        RobustSpectrum.of(diagnosis.embedding().orElseThrow().trajectory())
                                .values())
                .mapToObj(value -> Text.format("%.2f", value))
                .collect(joining(", "));
    }

    private static Plot agreement(MapSamples samples, List<Findings.Line> figures) {
        figures.add(new Findings.Line(
                "Correlation",
                Synchrony.of(samples.column(Signal.Z), samples.column(Signal.ZR))
                        .correlation()
                        .toString()));
        MapSamples shown = samples.first(CLOUD_POINTS);
        return new Plot(
                "Drive against response",
                linear("z", Unit.VOLT),
                linear("zr", Unit.VOLT),
                List.of(new Series("", Series.Style.CLOUD, 0, shown.column(Signal.Z), shown.column(Signal.ZR))));
    }

    /** The first capture after a knob has moved trains the receiver, and those after it are counted. */
    private Plot unmasked(MapSamples samples, Knobs set, List<Findings.Line> figures) {
        double[] data = samples.column(Signal.DATA);
        BitTiming timing = BitTiming.fromProbe(data, VOLTS / 2, CLOCKS_A_BIT);
        double[] levels = timing.means(0, n -> data[n]);
        BitSet sent = new BitSet();
        IntStream.range(0, levels.length).filter(bit -> levels[bit] > VOLTS / 2).forEach(sent::set);
        Passage passage = new Passage(Line.of(samples), timing, sent, 0, timing.bits());
        if (set.equals(counting) && decoder != null) {
            tally = tally.plus(decoder.count(passage));
        } else {
            counting = set;
            tally = Tally.NONE;
            decoder = timing.bits() < BITS_A_FRAME / 2
                    ? null
                    : Training.of(
                            Receiver.ENERGY,
                            Threshold.GAUSSIAN,
                            LineModel.of(MapParameters.NOMINAL, 1, VOLTS, false),
                            List.of(passage));
        }
        figures.add(new Findings.Line(
                "BER",
                tally.bits() == 0
                        ? "training"
                        : (tally.errors() == 0
                                        ? Text.format(
                                                "below %.1e", tally.count().high())
                                        : Text.format("%.1e", tally.count().rate()))
                                + Text.format(" (%,d in %,d)", tally.errors(), tally.bits())));
        MapSamples shown = samples.first((int) (SHOWN_BITS * CLOCKS_A_BIT));
        double[] times = Arrays.stream(shown.times())
                .map(time -> time - shown.times()[0])
                .toArray();
        return new Plot(
                "Unmasked data",
                linear("Time", Unit.SECOND),
                linear("Voltage", Unit.VOLT),
                List.of(
                        new Series(
                                "w - wr",
                                Series.Style.LINE,
                                0,
                                times,
                                Line.of(shown).u()),
                        new Series("data", Series.Style.LINE, 1, times, shown.column(Signal.DATA))));
    }
}
