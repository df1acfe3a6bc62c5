package chaoslab.instruments.internal.generator;

import chaoslab.core.internal.masking.BitPattern;
import chaoslab.instruments.internal.session.Instrument;
import chaoslab.instruments.internal.session.Panel;
import chaoslab.instruments.internal.session.Scpi;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A signal generator. No output is on while its settings change, or before they have been read back. */
public final class Generator implements Instrument {
    private final Scpi scpi;
    private final GeneratorDialect dialect;
    private final int channels;
    private final Panel panel;
    private final double load;
    private final VoltageLimits limits;
    private final Map<Integer, Stimulus> playing = new HashMap<>();

    /** @param load what the outputs really drive, in ohms; infinite for high impedance */
    public Generator(Scpi scpi, Optional<String> forcedDialect, double load, VoltageLimits limits) {
        GeneratorModels.Model model = GeneratorModels.ALL.choose(scpi, forcedDialect);
        this.scpi = scpi;
        this.load = load;
        this.limits = limits;
        dialect = model.dialect();
        channels = model.channels();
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

    public int channels() {
        return channels;
    }

    /** The most bits that its memory holds. */
    public int longestPattern() {
        return dialect.memory().bits();
    }

    public boolean plays(BitPattern pattern) {
        return dialect.generates(pattern) || pattern.length() <= longestPattern();
    }

    public void play(int channel, Stimulus stimulus) {
        limits.check("output of " + scpi.name(), stimulus);
        if (stimulus.equals(playing.get(channel)) && panel.holds(output(channel), dialect.on(channel, stimulus)))
            return;
        stop(channel);
        panel.forget(output(channel));
        panel.apply(waveform(channel), dialect.prepare(scpi, channel, load, stimulus));
        panel.apply(output(channel), dialect.on(channel, stimulus));
        playing.put(channel, stimulus);
    }

    public void stop(int channel) {
        playing.remove(channel);
        panel.forget(waveform(channel));
        panel.apply(output(channel), dialect.off(channel));
    }

    @Override
    public void makeSafe() {
        panel.forget();
        // Every channel is told before anything is checked, so that one refusal cannot leave another on.
        new Panel(scpi, dialect.errors())
                .apply(
                        "safe",
                        IntStream.rangeClosed(1, channels)
                                .mapToObj(dialect::off)
                                .flatMap(List::stream)
                                .toList());
    }

    private static String output(int channel) {
        return "output " + channel;
    }

    private static String waveform(int channel) {
        return "waveform " + channel;
    }
}
