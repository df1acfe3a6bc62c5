package chaoslab.instruments.internal.virtual.analog;

import chaoslab.protocol.internal.board.MonitorSource;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;

/** The voltage that reaches one channel: its probe's, with the pick-up and the probe's own error. */
public final class ChannelInput {
    /** Of a 10x probe: 9 megohms and 12 pF. */
    private static final double PROBE_TAU = 110e-6;
    /** The samples whose mean the probe's capacitor starts from. */
    private static final int OPENING = 4096;

    private final Sampler own;
    private final List<Sampler> neighbours;
    private final Impairments impairments;
    private final double interval;
    private double humAngle;
    private double steady;

    /** @param beside what the probes of the neighbouring channels touch */
    public ChannelInput(
            AnalogState analogState, Node node, List<Node> beside, Function<Node, Sampler> sampler, double interval) {
        impairments = analogState.impairments();
        this.interval = interval;
        own = sampler.apply(node);
        neighbours = impairments.crosstalk() == 0
                ? List.of()
                : beside.stream()
                        .filter(other -> other.source() != MonitorSource.OFF)
                        .map(sampler)
                        .toList();
        if (impairments.compensation() != 0) {
            double[] opening = new double[OPENING];
            sampler.apply(node).next(opening, OPENING);
            steady = StatUtils.mean(opening);
        }
        humAngle = analogState.seed().stream("hum").uniform(0, 2 * Math.PI);
    }

    /** The rms of the wide-band noise on it. */
    public double widebandNoise() {
        return own.widebandNoise();
    }

    public void next(double[] volts, int count) {
        own.next(volts, count);
        if (impairments.compensation() != 0) miscompensate(volts, count);
        for (Sampler neighbour : neighbours) {
            double[] other = new double[count];
            neighbour.next(other, count);
            for (int i = 0; i < count; i++) volts[i] += impairments.crosstalk() * other[i];
        }
        if (impairments.hum() != 0) addHum(volts, count);
    }

    private void miscompensate(double[] volts, int count) {

        double follows = -StrictMath.expm1(-interval / PROBE_TAU);
        for (int i = 0; i < count; i++) {
            steady += follows * (volts[i] - steady);
            volts[i] += impairments.compensation() * (volts[i] - steady);
        }
    }

    private void addHum(double[] volts, int count) {
        double step = 2 * Math.PI * impairments.humHz() * interval;
        for (int i = 0; i < count; i++) {
            volts[i] += impairments.hum() * FastMath.sin(humAngle);
            humAngle += step;
        }
    }
}
