package chaoslab.app.internal.source;

import chaoslab.app.internal.bench.Conditions;
import chaoslab.app.internal.settings.EmulatorSettings;
import chaoslab.app.internal.task.Lab;
import chaoslab.calibration.internal.health.StateHealth;
import chaoslab.core.internal.extraction.MapSamples;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.random.BlockSeed;
import chaoslab.core.internal.waveform.Segment;
import chaoslab.core.internal.waveform.Signal;
import chaoslab.protocol.internal.board.BoardProtocol;
import chaoslab.protocol.internal.board.Role;
import java.util.ArrayList;
import java.util.List;

/** Map samples under given conditions, through the instruments or, if {@code direct}, without them. */
public record Sampling(Lab lab, boolean direct) {
    private static final int DIRECT_CLOCKS = 1 << 18;

    public void check(Conditions conditions) {
        if (!direct) lab.bench().check(conditions);
        else for (Role role : Role.values()) Direct.board(lab, role, conditions);
    }

    public boolean can(Conditions conditions) {
        return direct || lab.bench().can(conditions);
    }

    /** Whether it can be had without a probe being moved. */
    public boolean reaches(Conditions conditions) {
        return direct || (can(conditions) && lab.bench().reaches(conditions));
    }

    public double seconds(Conditions conditions, double clocks) {
        return direct ? clocks / 2e7 : lab.bench().seconds(conditions, clocks);
    }

    /** The most clocks that come in one stretch. */
    public long longest(Conditions conditions) {
        return direct ? DIRECT_CLOCKS : lab.bench().longestCapture(conditions);
    }

    /** One stretch of about that many clocks, or as many as fit. */
    public MapSamples stretch(Conditions conditions, BlockSeed seed, long clocks) {
        return direct
                ? Direct.samples(lab, conditions, seed, (int) Math.min(clocks, DIRECT_CLOCKS))
                : lab.bench().captures(conditions, seed).next(clocks).samples();
    }

    /** Exactly that many clocks. On the bench, states that do not move are refused. */
    public Samples take(Conditions conditions, BlockSeed seed, int clocks) {
        if (direct) return new Samples(List.of(Direct.samples(lab, conditions, seed, clocks)), true, List.of());
        List<Segment> first = new ArrayList<>();
        Signal[] states = conditions.signals().stream()
                .filter(signal -> signal.label().matches("[xyz]r?"))
                .toArray(Signal[]::new);
        List<MapSamples> stretches = lab.bench().captures(conditions, seed).samples(clocks, capture -> {
            StateHealth.require(capture.samples(), states);
            if (first.isEmpty()) first.add(capture.waveform());
        });
        return new Samples(stretches, true, first);
    }

    /** What a board says of its parameters; nominal values where it cannot say. */
    public MapParameters reported(Role board) {
        if (!direct) return lab.bench().reported(board);
        MapParameters built = EmulatorSettings.circuit(lab.settings(), board).parameters();
        MapParameters reported = MapParameters.NOMINAL;
        for (Parameter parameter : BoardProtocol.PARAMETERS.keySet())
            reported = reported.with(parameter, built.get(parameter));
        return reported;
    }
}
