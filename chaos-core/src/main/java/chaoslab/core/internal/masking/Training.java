package chaoslab.core.internal.masking;

import chaoslab.core.error.UnusableSignalException;
import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.internal.stats.ErrorCount;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Sets a receiver up from bits that are known to it. */
final class Training {
    private static final int GUARDS = 16;
    private static final int BOOTSTRAP_BLOCKS = 24;
    /** Over many seeds, the bootstrap understates what a Gaussian threshold's scatter costs, and overstates a trained one's. */
    private static final double GAUSSIAN_SPREAD = 1.4;

    private static final double TRAINED_SPREAD = 0.7;

    private final Receiver receiver;
    private final List<LabelledBits> stretches;
    private final Receiver.Fit fit;

    /** The sorted statistics of each class of bit, and all of them as they came. */
    private record Classes(int guard, double[] zeros, double[] ones, double[] inOrder, BitSet sent) {
        static Classes of(int guard, double[] statistics, BitSet sent) {
            Function<Boolean, double[]> sorted = bit -> IntStream.range(0, statistics.length)
                    .filter(i -> sent.get(i) == bit)
                    .mapToDouble(i -> statistics[i])
                    .sorted()
                    .toArray();
            return new Classes(guard, sorted.apply(false), sorted.apply(true), statistics, sent);
        }

        boolean hasBoth() {
            return zeros.length > 1 && ones.length > 1;
        }

        double threshold(ThresholdRule rule) {
            return rule == ThresholdRule.TRAINED
                    ? ThresholdRule.trained(zeros, ones).level()
                    : GaussianThreshold.fit(zeros, ones).best();
        }

        /** A bootstrap over blocks, since neighbouring bits are alike: in a stretch of the pattern, and in the boards' state. */
        double[] retrained(ThresholdRule rule) {
            double own = threshold(rule);
            double spread = rule == ThresholdRule.TRAINED ? TRAINED_SPREAD : GAUSSIAN_SPREAD;
            return IntStream.range(0, ErrorStatistics.RETRAININGS)
                    .parallel()
                    .mapToObj(round -> resampled(new SeededRandom(1, round)))
                    .mapToDouble(drawn -> (drawn.hasBoth() ? drawn : this).threshold(rule))
                    .map(other -> own + spread * (other - own))
                    .sorted()
                    .toArray();
        }

        private Classes resampled(SeededRandom random) {
            int block = Math.max(1, inOrder.length / BOOTSTRAP_BLOCKS);
            double[] drawn = new double[inOrder.length];
            BitSet bits = new BitSet();
            for (int i = 0, from = 0; i < drawn.length; i++) {
                from = i % block == 0 ? random.below(drawn.length) : (from + 1) % drawn.length;
                drawn[i] = inOrder[from];
                bits.set(i, sent.get(from));
            }
            return of(guard, drawn, bits);
        }
    }

    private Training(Receiver receiver, List<LabelledBits> stretches, Receiver.Fit fit) {
        this.receiver = receiver;
        this.stretches = stretches;
        this.fit = fit;
    }

    static TrainedReceiver of(
            ReceiverType type,
            ThresholdRule rule,
            Receiver.Fit fit,
            List<LabelledBits> stretches,
            Function<ErrorCount, Validation> validation) {
        Receiver receiver = type.algorithm();
        Training training = new Training(receiver, stretches, fit);
        Classes classes = receiver.trainsGuard() ? training.bestGuard() : training.classes(0);
        GaussianThreshold gaussians = GaussianThreshold.fit(classes.zeros, classes.ones);
        double threshold = receiver.readsLineAlone() ? 0 : classes.threshold(rule);
        boolean trained = !receiver.readsLineAlone() && rule != ThresholdRule.ADAPTIVE;
        double low = Math.min(0, 1.15 * Math.min(classes.zeros[0], classes.ones[0]));
        double high = 1.15 * Math.max(StatUtils.max(classes.zeros), StatUtils.max(classes.ones));
        ThresholdRule used = receiver.readsLineAlone() ? ThresholdRule.TRAINED : rule;
        BitSet wrong = used.decide(classes.inOrder, threshold);
        wrong.xor(classes.sent);
        return new TrainedReceiver(
                type,
                used,
                classes.guard,
                threshold,
                gaussians,
                low,
                Math.max(high, low + 1e-9),
                fit.drive(),
                fit.noise(),
                trained ? classes.retrained(rule) : new double[0],
                validation.apply(new ErrorCount(classes.inOrder.length, wrong.cardinality())));
    }

    /** The expected rates scatter, so each guard is judged with its neighbours. */
    private Classes bestGuard() {
        BitTiming timing = stretches.get(0).timing();
        double clocksPerBit = timing.clocksPerBit();
        int step = (int) Math.max(1, Math.min(2, clocksPerBit / GUARDS));
        List<Classes> tried = IntStream.range(0, GUARDS)
                .filter(i -> i * step <= 0.7 * clocksPerBit)
                .mapToObj(i -> classes(i * step))
                .toList();
        double[] rates = tried.stream()
                .mapToDouble(
                        each -> ThresholdRule.trained(each.zeros, each.ones).logErrorRate())
                .toArray();
        return tried.get(IntStream.range(0, rates.length)
                .boxed()
                .min(Comparator.comparingDouble(
                        i -> rates[Math.max(0, i - 1)] + 2 * rates[i] + rates[Math.min(rates.length - 1, i + 1)]))
                .orElseThrow());
    }

    private Classes classes(int guard) {
        DoubleStream.Builder all = DoubleStream.builder();
        BitSet sent = new BitSet();
        int count = 0;
        for (LabelledBits labelled : stretches) {
            double[] statistics = receiver.statistics(fit, guard, labelled.line(), labelled.upToEnd());
            for (int bit = labelled.from(); bit < labelled.to(); bit++) {
                all.add(statistics[bit]);
                sent.set(count++, labelled.sent().get(bit));
            }
        }
        Classes classes = Classes.of(guard, all.build().toArray(), sent);
        if (!classes.hasBoth())
            throw new UnusableSignalException(
                    "The training bits do not hold both zeros and ones.",
                    "Check the data source and its probe, or give a longer record.");
        return classes;
    }
}
