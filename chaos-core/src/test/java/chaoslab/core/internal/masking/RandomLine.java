package chaoslab.core.internal.masking;

import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The line of a random key behind a cable, from the equations. It shares no code with the product. */
public final class RandomLine {
    private static final double SETTLING = 0.9987;
    private static final int LEAD_IN = 1000;

    public double a = -4.0 / 3;
    public double b = 1;
    public double c = 1.0 / 3;
    public double gamma = -1;
    public double beta = 0.5;
    public double gain = 1;
    public double offset;
    public double leak;
    public double echo;
    public double noise = 0.003;
    public double amplitude = 0.2;
    public double clocksPerBit = 5;
    /** The changes of the gain, as a fraction, and of the offset, from the first clock to the last. */
    public double gainDrift;

    public double offsetDrift;
    public boolean[] bits = new boolean[0];

    private final Random random;

    public RandomLine(int seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    /** Any key with which a response falls into step and the drive stays chaotic. */
    public RandomLine withAnyKey() {
        do {
            b = random.nextDouble(0.6, 1.4);
            gamma = random.nextDouble(-1.8, -0.5);
            beta = random.nextDouble(0.35, 0.65);
            a = b * gamma + random.nextDouble(-0.5, 0.5);
            c = random.nextDouble(-0.5, 0.5);
        } while (!synchronises());
        gain = 0.3 * Math.pow(2 / 0.3, random.nextDouble());
        offset = random.nextDouble(-0.3, 0.3);
        clocksPerBit = random.nextInt(5, 51);
        return this;
    }

    public RandomLine withAnyCable() {
        leak = random.nextInt(4) == 0 ? 0 : 1e-4 * Math.pow(1e3, random.nextDouble());
        echo = random.nextInt(4) == 0 ? 0 : random.nextDouble(0, 0.4);
        return this;
    }

    /** With random bits. */
    public double[] samples(int clocks) {
        bits = new boolean[(int) (clocks / clocksPerBit) + 1];
        for (int i = 0; i < bits.length; i++) bits[i] = random.nextBoolean();
        double[] w = new double[clocks];
        double[] state = random.doubles(3, -1, 1).toArray();
        double capacitor = 0;
        double held = 0;
        for (int n = -LEAD_IN; n < clocks; n++) {
            double passed = gamma * state[0]
                    + state[2]
                    + (n >= 0 && bits[(int) (n / clocksPerBit)] ? amplitude : 0)
                    - capacitor;
            capacitor += leak * passed;
            held += (1 - echo) * (passed - held);
            double late = (double) n / clocks;
            if (n >= 0)
                w[n] = gain * (1 + gainDrift * late) * held
                        + offset
                        + offsetDrift * late
                        + noise * random.nextGaussian();
            state = next(state, state[2]);
        }
        return w;
    }

    private boolean synchronises() {
        double[] drive = random.doubles(3, -1, 1).toArray();
        double[] response = random.doubles(3, -1, 1).toArray();
        double power = 0;
        for (int n = 0; n < LEAD_IN; n++) {
            double line = gamma * drive[0] + drive[2];
            power += line * line / LEAD_IN;
            response = next(response, line - gamma * response[0]);
            drive = next(drive, drive[2]);
        }
        return power > 1 && Math.abs(response[2] - drive[2]) < 1e-6;
    }

    private double[] next(double[] state, double drive) {
        double[] inputs = {a * state[0] + b * drive, c * state[1] + drive, state[0] + state[1]};
        return IntStream.range(0, 3)
                .mapToDouble(i -> state[i] + SETTLING * (fold(inputs[i]) - state[i]))
                .toArray();
    }

    private double fold(double volts) {
        double turns = volts / 4 + (1 - beta) / 2;
        double phase = turns - Math.floor(turns);
        return 4 * (phase < 1 - beta ? phase / (1 - beta) : (1 - phase) / beta) - 2;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "a %.3f b %.3f c %.3f gamma %.3f beta %.3f gain %.2f leak %.4f echo %.2f, %.1f clocks per bit",
                a,
                b,
                c,
                gamma,
                beta,
                gain,
                leak,
                echo,
                clocksPerBit);
    }
}
