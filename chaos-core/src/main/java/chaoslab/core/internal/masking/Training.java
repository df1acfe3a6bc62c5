package chaoslab.core.internal.masking;

import chaoslab.core.internal.error.UnusableSignal;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Sets a receiver up from bits that are known to it. */
public final class Training {
    private static final int GUARDS = 16;

    private final Receiver receiver;
    private final List<Passage> passages;
    private final LineModel drive;

    /** The sorted statistics of each class of bit. */
    private record Classes(int guard, double[] zeros, double[] ones) {}

    private Training(Receiver receiver, List<Passage> passages, LineModel drive) {
        this.receiver = receiver;
        this.passages = passages;
        this.drive = drive;
    }

    public static Decoder of(Receiver receiver, Threshold rule, LineModel drive, List<Passage> passages) {
        Training training = new Training(receiver, passages, drive);
        Classes classes = receiver == Receiver.GUARDED ? training.bestGuard() : training.classes(0);
        GaussianThreshold gaussians = GaussianThreshold.fit(classes.zeros, classes.ones);
        double threshold = receiver == Receiver.SEQUENCE
                ? 0
                : rule == Threshold.TRAINED
                        ? Threshold.trained(classes.zeros, classes.ones).level()
                        : gaussians.best();
        double low = Math.min(0, 1.15 * Math.min(classes.zeros[0], classes.ones[0]));
        double high = 1.15 * Math.max(StatUtils.max(classes.zeros), StatUtils.max(classes.ones));
        return new Decoder(
                receiver,
                receiver == Receiver.SEQUENCE ? Threshold.TRAINED : rule,
                classes.guard,
                threshold,
                gaussians,
                low,
                Math.max(high, low + 1e-9),
                drive);
    }

    /** The expected rates scatter, so each guard is judged with its neighbours. */
    private Classes bestGuard() {
        BitTiming timing = passages.get(0).timing();
        double clocksPerBit = (double) (timing.boundaries()[timing.bits()] - timing.boundaries()[0]) / timing.bits();
        int step = (int) Math.max(1, Math.min(2, clocksPerBit / GUARDS));
        List<Classes> tried = IntStream.range(0, GUARDS)
                .filter(i -> i * step <= 0.7 * clocksPerBit)
                .mapToObj(i -> classes(i * step))
                .toList();
        double[] rates = tried.stream()
                .mapToDouble(each -> Threshold.trained(each.zeros, each.ones).logErrorRate())
                .toArray();
        return tried.get(IntStream.range(0, rates.length)
                .boxed()
                .min(Comparator.comparingDouble(
                        i -> rates[Math.max(0, i - 1)] + 2 * rates[i] + rates[Math.min(rates.length - 1, i + 1)]))
                .orElseThrow());
    }

    private Classes classes(int guard) {
        DoubleStream.Builder zeros = DoubleStream.builder();
        DoubleStream.Builder ones = DoubleStream.builder();
        for (Passage passage : passages) {
            double[] statistics = Decoder.statistics(receiver, guard, drive, passage.line(), passage.upToEnd());
            for (int bit = passage.from(); bit < passage.to(); bit++)
                (passage.sent().get(bit) ? ones : zeros).add(statistics[bit]);
        }
        Classes classes = new Classes(
                guard, zeros.build().sorted().toArray(), ones.build().sorted().toArray());
        if (classes.zeros.length < 2 || classes.ones.length < 2)
            throw new UnusableSignal(
                    "The training bits do not hold both zeros and ones.",
                    "Check the data source and its probe, or give a longer record.");
        return classes;
    }
}
