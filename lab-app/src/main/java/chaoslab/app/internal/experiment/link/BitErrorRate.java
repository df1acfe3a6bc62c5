package chaoslab.app.internal.experiment.link;

import chaoslab.app.internal.bench.Captures;
import chaoslab.app.internal.bench.Conditions;
import chaoslab.app.internal.plot.Plot;
import chaoslab.app.internal.task.Findings;
import chaoslab.app.internal.task.Lab;
import chaoslab.core.internal.error.BadInput;
import chaoslab.core.internal.error.UnusableSignal;
import chaoslab.core.internal.extraction.MapSamples;
import chaoslab.core.internal.masking.BitErrorTest;
import chaoslab.core.internal.masking.BitTiming;
import chaoslab.core.internal.masking.EnergyReceiver;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import chaoslab.core.internal.waveform.Signal;
import chaoslab.protocol.internal.board.Mixing;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Sends PRBS data under the chaos and counts the errors of the paper's receiver. */
public record BitErrorRate(List<Double> amplitude, double rate, long bits, double noise) {
    private static final int TRAINING_BITS = 12_000;
    private static final int MANY_CAPTURES = 1000;
    private static final int FEWEST_CLOCKS_A_BIT = 2;
    /** PRBS15 has runs of fifteen, and a capture's bit timing needs a transition. */
    private static final int FEWEST_BITS_A_CAPTURE = 8;

    private record Result(String receiver, double rateBps, double noiseV, List<BerPoint> points) {}

    public void check(Lab lab) {
        double clockHz = lab.settings().clockHz();
        if (clockHz / rate < FEWEST_CLOCKS_A_BIT) {
            throw new BadInput(
                    "At " + Unit.BIT_RATE.format(rate) + " a bit lasts under two clocks of "
                            + Unit.HERTZ.format(clockHz) + ".",
                    "Lower --rate, or raise clock.frequency.");
        }
        amplitude.forEach(volts -> lab.bench().check(conditions(lab, volts)));
        double held = (double) lab.bench().longestCapture(conditions(lab, amplitude.get(0))) * rate / clockHz;
        if (held < FEWEST_BITS_A_CAPTURE) {
            throw new BadInput(
                    Text.format(
                            "The scope's memory holds %.1f bits at %s, and a capture needs %d.",
                            held, Unit.BIT_RATE.format(rate), FEWEST_BITS_A_CAPTURE),
                    "Raise --rate, or use a scope with a deeper memory.");
        }
        double captures = (double) (TRAINING_BITS + bits) / held;
        if (captures > MANY_CAPTURES)
            lab.notice(Text.format(
                    "The scope's memory holds %.0f bits, so each point takes over %,.0f captures.", held, captures));
    }

    public Findings run(Lab lab) {
        check(lab);
        List<BerPoint> points = new ArrayList<>();
        List<Plot> plots = new ArrayList<>();
        for (double volts : amplitude) {
            BitErrorTest test = count(lab, volts);
            BerPoint point = BerPoint.of(volts, test, TRAINING_BITS);
            lab.run().append("ber", point);
            points.add(point);
            plots.addAll(BerSection.plots(point, test.decisions()));
        }
        return new Findings(
                new Result("energy", rate, noise, points),
                points.stream()
                        .map(point -> new Findings.Line(
                                "BER, " + Unit.VOLT.format(point.amplitudeV()) + " " + Unit.BIT_RATE.format(rate),
                                point.inWords()))
                        .toList(),
                List.of(BerSection.of(points, rate, plots)));
    }

    private BitErrorTest count(Lab lab, double volts) {
        BitErrorTest test = new BitErrorTest(TRAINING_BITS, bits);
        Captures captures = lab.bench().captures(conditions(lab, volts), lab.nextPoint());
        for (int barren = 0; test.remaining() > 0; ) {
            lab.progress("Counting bit errors", 1 - (double) test.remaining() / (double) (TRAINING_BITS + bits));
            MapSamples samples = captures.next((long)
                            ((double) (test.remaining() + 32) * lab.settings().clockHz() / rate))
                    .samples();
            double[] data = samples.column(Signal.DATA);
            double[] w = samples.column(Signal.W);
            double[] wr = samples.column(Signal.WR);
            BitTiming timing = BitTiming.fromProbe(data, volts / 2, samples.clockHz() / rate);
            barren = timing.bits() == 0 ? barren + 1 : 0;
            if (barren == 5)
                throw new UnusableSignal(
                        "The data probe shows no bits.",
                        "Check that the data generator reaches the drive, and the probe on it.");
            double[] statistics = EnergyReceiver.statistics(
                    IntStream.range(0, w.length).mapToDouble(n -> w[n] - wr[n]).toArray(), timing);
            double[] sent = timing.means(n -> data[n]);
            for (int bit = 0; bit < statistics.length; bit++) test.accept(statistics[bit], sent[bit] > volts / 2);
        }
        return test;
    }

    private Conditions conditions(Lab lab, double volts) {
        return Conditions.of(lab.settings().clockHz(), Conditions.COARSE, Signal.W, Signal.WR, Signal.DATA)
                .withData(rate, volts, Mixing.OUTPUT)
                .withNoise(noise);
    }
}
