package chaoslab.app.internal.source;

import chaoslab.app.internal.bench.Acquisition;
import chaoslab.app.internal.bench.OperatingPoint;
import chaoslab.app.internal.settings.EmulatorSettings;
import chaoslab.app.internal.task.RunContext;
import chaoslab.core.internal.extraction.MapSamples;
import chaoslab.core.internal.inspection.Capture;
import chaoslab.core.internal.inspection.Flaw;
import chaoslab.core.internal.inspection.Inspection;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.random.BlockSeed;
import chaoslab.core.internal.waveform.Signal;
import chaoslab.protocol.internal.board.BoardProtocol;
import chaoslab.protocol.internal.board.Role;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Map samples under given conditions, through the instruments or, if {@code direct}, without them. */
public record Sampling(RunContext context, boolean direct) {
    private static final int DIRECT_CLOCKS = 1 << 18;

    public void check(OperatingPoint conditions) {
        if (!direct) context.bench().check(conditions);
        else for (Role role : Role.values()) Direct.board(context, role, conditions);
    }

    public boolean can(OperatingPoint conditions) {
        return direct || context.bench().can(conditions);
    }

    /** Whether it can be had without a probe being moved. */
    public boolean reaches(OperatingPoint conditions) {
        return direct || (can(conditions) && context.bench().reaches(conditions));
    }

    public double seconds(OperatingPoint conditions, double clocks) {
        return direct ? clocks / 2e7 : context.bench().seconds(conditions, clocks);
    }

    /** The most clocks that come in one stretch. */
    public long longest(OperatingPoint conditions) {
        return direct ? DIRECT_CLOCKS : context.bench().longestCapture(conditions);
    }

    /** One sound stretch of about that many clocks, or as many as fit. */
    public MapSamples stretch(OperatingPoint conditions, BlockSeed seed, long clocks) {
        SampleSet samples = oneCapture(conditions, seed, clocks);
        if (samples.linkInvalidatedBy().isPresent())
            throw samples.linkInvalidatedBy().get().refusal();
        return Collections.max(samples.stretches(), Comparator.comparingInt(MapSamples::count));
    }

    /** The same with its flaws, for a caller that judges them itself. */
    public SampleSet oneCapture(OperatingPoint conditions, BlockSeed seed, long clocks) {
        Capture capture = direct
                ? new Capture(
                        Direct.samples(context, conditions, seed, (int) Math.min(clocks, DIRECT_CLOCKS)), Optional.empty())
                : context.bench().captures(conditions, seed).next(clocks).first(Long.MAX_VALUE);
        return inspected(List.of(capture), conditions);
    }

    /** That many clocks, less any that are cut out. A flaw that spoils them is refused. */
    public SampleSet take(OperatingPoint conditions, BlockSeed seed, int clocks) {
        return takeWithFlaws(conditions, seed, clocks).requireReliable();
    }

    /** The same for a caller that marks its result instead. */
    public SampleSet takeWithFlaws(OperatingPoint conditions, BlockSeed seed, int clocks) {
        if (direct)
            return inspected(
                    List.of(new Capture(Direct.samples(context, conditions, seed, clocks), Optional.empty())), conditions);
        Acquisition captures = context.bench().captures(conditions, seed);
        Capture first = captures.next(clocks).first(clocks);
        // Dead boards are not worth the rest of the captures.
        SampleSet opening = inspected(List.of(first), conditions);
        if (first.samples().count() == clocks
                || opening.invalidatedBy()
                        .filter(flaw -> flaw.effect() == Flaw.Effect.DEAD)
                        .isPresent()) return opening;
        List<Capture> all = new ArrayList<>(List.of(first));
        for (int left = clocks - first.samples().count(); left > 0; ) {
            MapSamples next = captures.next(left).samples().first(left);
            all.add(new Capture(next, Optional.empty()));
            left -= next.count();
        }
        return inspected(all, conditions);
    }

    /** Boards that match may agree perfectly, but not while the line is disturbed. */
    public SampleSet inspected(List<Capture> captures, OperatingPoint conditions) {
        Inspection inspection = new Inspection(
                captures,
                conditions.signals().stream().map(Signal::label).toList(),
                direct ? Inspection.Origin.DIRECT : Inspection.Origin.BENCH);
        boolean pair = conditions.boards().size() > 1;
        List<Flaw> flaws = new ArrayList<>();
        for (Flaw flaw : inspection.flaws()) {
            if (!pair || flaw.kind() != Flaw.Kind.SAME_SIGNAL) flaws.add(flaw);
            else if (conditions.disturbsResponse()) flaws.add(flaw.with(Flaw.Effect.DEAD));
        }
        if (!direct && flaws.stream().noneMatch(Flaw::invalidates))
            PassiveWiring.check(context.settings(), conditions, captures.get(0).samples())
                    .ifPresent(flaws::add);
        flaws.stream().filter(flaw -> flaw.effect() != Flaw.Effect.DEAD).forEach(context::notice);
        return SampleSet.of(inspection.stretches(), true, flaws);
    }

    /** What a board says of its parameters; nominal values where it cannot say. */
    public MapParameters reported(Role board) {
        if (!direct) return context.bench().reported(board);
        MapParameters built = EmulatorSettings.circuit(context.settings(), board).parameters();
        MapParameters reported = MapParameters.NOMINAL;
        for (Parameter parameter : BoardProtocol.PARAMETERS.keySet())
            reported = reported.with(parameter, built.get(parameter));
        return reported;
    }
}
