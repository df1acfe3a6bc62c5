package chaoslab.instruments.internal.scope;

import chaoslab.core.internal.random.BlockSeed;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import chaoslab.core.internal.waveform.CodeTrace;
import chaoslab.core.internal.waveform.Segment;
import chaoslab.instruments.internal.session.Instrument;
import chaoslab.instruments.internal.session.InstrumentFault;
import chaoslab.instruments.internal.session.Numbers;
import chaoslab.instruments.internal.session.Panel;
import chaoslab.instruments.internal.session.Scpi;
import chaoslab.instruments.internal.session.Setting;
import chaoslab.protocol.internal.emulator.Emulation;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** An oscilloscope that takes single captures. */
public final class Scope implements Instrument {
    private static final int POLL_MILLIS = 10;
    private static final int AUTO_TRIGGER_MILLIS = 500;
    private static final double PATIENCE_SECONDS = 4;
    /** Above any clock that fits its range, yet inside the levels that scopes accept. */
    private static final double PARKED_DIVISIONS = 3.8;

    private final Scpi scpi;
    private final ScopeModel model;
    private final ScopeDialect dialect;
    private final Panel panel;
    /** Plans as the scope's real sample rates corrected them. */
    private final Map<ScopePlan, ScopePlan> corrected = new HashMap<>();

    public Scope(Scpi scpi, Optional<String> forcedDialect) {
        this.scpi = scpi;
        model = ScopeModels.ALL.choose(scpi, forcedDialect);
        dialect = model.dialect();
        dialect.adapt(scpi);
        panel = new Panel(scpi, dialect.errors());
    }

    @Override
    public Scpi scpi() {
        return scpi;
    }

    @Override
    public Panel panel() {
        return panel;
    }

    /** A scope drives nothing. */
    @Override
    public void makeSafe() {
        panel.forget();
    }

    public int channels() {
        return model.channels();
    }

    public double topRate() {
        return model.topRate();
    }

    /** The longest record that one capture can hold at this sample rate or above, in seconds. */
    public double longestRecord(double sampleRate) {
        ScopeSetup.Input any = new ScopeSetup.Input("", 1, 1, -1, 1);
        return ScopePlan.of(new ScopeSetup(List.of(any), any, sampleRate, Double.POSITIVE_INFINITY), model)
                        .secondsPerDivision()
                * model.divisions();
    }

    /** One new record, triggered by the clock. A virtual scope is given the seed. */
    public Segment capture(ScopeSetup setup, BlockSeed seed) {
        ScopePlan plan = prepare(setup);
        trigger(setup, plan, seed);
        return download(setup, plan);
    }

    /** One record taken without a trigger, which shows the signals even when the clock is wrong. */
    public Segment glance(ScopeSetup setup, BlockSeed seed) {
        panel.forget();
        ScopePlan plan = prepare(setup);
        sendSeed(seed);
        scpi.pause((int) (AUTO_TRIGGER_MILLIS + 3000 * plan.secondsPerDivision() * model.divisions()));
        dialect.stop(scpi);
        if (!reaches(ScopeDialect.State.STOPPED, PATIENCE_SECONDS))
            throw InstrumentFault.passing(
                    scpi.name() + " does not stop.", "Check that no other program is talking to it.");
        return download(setup, plan);
    }

    private void sendSeed(BlockSeed seed) {
        if (!scpi.identity().emulated()) return;
        panel.apply(
                "seed",
                List.of(new Setting(
                        Emulation.seedCommand(seed),
                        Emulation.seedQuery(),
                        "that seed",
                        Emulation.text(seed)::equals)));
        panel.forget("seed");
    }

    private ScopePlan prepare(ScopeSetup setup) {
        ScopePlan nominal = ScopePlan.of(setup, model);
        ScopePlan plan = corrected.getOrDefault(nominal, nominal);
        while (true) {
            panel.apply("capture", dialect.settings(plan));
            double rate = dialect.sampleRate(scpi, plan);
            if (rate >= 0.999 * Math.min(setup.sampleRate(), model.topRate())) break;
            plan = plan.faster(model)
                    .orElseThrow(() -> InstrumentFault.lasting(
                            scpi.name() + " takes " + Unit.HERTZ.format(rate) + " of samples where "
                                    + Unit.HERTZ.format(setup.sampleRate()) + " are needed.",
                            "Lower clock.frequency."));
        }
        corrected.put(nominal, plan);
        return plan;
    }

    /**
     * A stopped scope looks the same before and after a capture. So it is armed with the level out of the clock's reach,
     * seen to wait, and only then allowed to trigger: the record that follows cannot be an old one.
     */
    private void trigger(ScopeSetup setup, ScopePlan plan, BlockSeed seed) {
        ScopePlan.Channel clock = plan.channel(plan.triggerChannel()).orElseThrow();
        double seconds = PATIENCE_SECONDS + 2 * plan.secondsPerDivision() * model.divisions();
        scpi.send(dialect.triggerLevel(clock.number(), clock.centre() + PARKED_DIVISIONS * clock.voltsPerDivision()));
        dialect.stop(scpi);
        // Only now, since stopping a running scope takes a record too, and would use the seed up.
        sendSeed(seed);
        dialect.arm(scpi);
        if (!reaches(ScopeDialect.State.ARMED, seconds)) {
            throw InstrumentFault.passing(
                    scpi.name() + " was never seen waiting for its trigger, so its record may be an old one.",
                    "Check that CH" + clock.number() + " shows the clock, below "
                            + Unit.VOLT.format(setup.clock().high()) + ", and that its probe factor is "
                            + Numbers.format(clock.probe()) + ".");
        }

        scpi.send(dialect.triggerLevel(clock.number(), clock.centre()));
        if (!reaches(ScopeDialect.State.STOPPED, seconds)) {
            throw InstrumentFault.passing(
                    Text.format(
                            "%s: no trigger on CH%d at %s within %.1f s.",
                            scpi.name(), clock.number(), Unit.VOLT.format(clock.centre()), seconds),
                    "Check that the clock reaches that channel, and that its probe factor is "
                            + Numbers.format(clock.probe()) + ".");
        }
    }

    private boolean reaches(ScopeDialect.State wanted, double seconds) {
        int wait = 1;
        for (double waited = 0; waited < 1000 * seconds; waited += wait) {
            if (dialect.state(scpi) == wanted) return true;
            // Ever longer waits, so that a slow link's round trips add little to the deadline.
            wait = (int) Math.min(25 * POLL_MILLIS, 1 + waited / 2);
            scpi.pause(wait);
        }
        return false;
    }

    private Segment download(ScopeSetup setup, ScopePlan plan) {
        double rate = dialect.sampleRate(scpi, plan);
        int points = (int) Math.min(Integer.MAX_VALUE, Math.ceil(setup.seconds() * rate));
        Map<String, CodeTrace> traces = new LinkedHashMap<>();
        ScopeDialect.Download first = null;
        for (ScopeSetup.Input input : setup.inputs()) {
            ScopeDialect.Download next = dialect.download(scpi, plan, input.channel(), points);
            if (first == null) first = next;
            boolean sound = Math.abs(next.interval() * rate - 1) < 0.01
                    && next.trace().scale().gain() > 0
                    && Double.isFinite(
                            next.trace().scale().gain() + next.trace().scale().offset() + next.start())
                    && next.trace().length() == first.trace().length();
            if (!sound) {
                throw InstrumentFault.passing(
                        Text.format(
                                "%s: CH%d came as %d points %s apart, which does not fit its other channels or its sample rate.",
                                scpi.name(),
                                input.channel(),
                                next.trace().length(),
                                Unit.SECOND.format(next.interval())),
                        "It may have sent its screen instead of its memory; check its firmware.");
            }
            traces.put(input.name(), next.trace());
        }
        panel.checkErrors();
        return new Segment(Objects.requireNonNull(first).start(), first.interval(), traces);
    }
}
