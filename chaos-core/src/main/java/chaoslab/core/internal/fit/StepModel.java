package chaoslab.core.internal.fit;

import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.neighbours.Trajectory;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/** The map as a function of a vector of unknowns, and how far one measured step lies from it. */
final class StepModel {
    /** The unknowns in order: two gains and an offset for each state, then those of the fold, then the settling. */
    static final List<Parameter> PARAMETERS = List.of(
            Parameter.A,
            Parameter.B,
            Parameter.OFFSET_X,
            Parameter.C,
            Parameter.GAIN_DY,
            Parameter.OFFSET_Y,
            Parameter.GAIN_XZ,
            Parameter.GAIN_YZ,
            Parameter.OFFSET_Z,
            Parameter.BETA,
            Parameter.VP,
            Parameter.VN);

    static final int BETA = 9;
    static final int VP = 10;
    static final int VN = 11;
    static final int SETTLING = 12;
    static final int UNKNOWNS = 13;
    /** The two states that feed each state's fold. */
    static final int[][] INPUTS = {{0, 2}, {1, 2}, {0, 1}};

    final Trajectory states;

    private final double leastNoise;

    StepModel(Trajectory states, double leastNoise) {
        this.states = states;
        this.leastNoise = leastNoise;
    }

    double input(double[] p, int point, int output) {
        return p[3 * output] * states.at(point, INPUTS[output][0])
                + p[3 * output + 1] * states.at(point, INPUTS[output][1]);
    }

    /** Which straight piece of the fold a step is on: even ones rise, and 0 is the middle one. */
    int branch(double[] p, int point, int output) {
        double place = (input(p, point, output) - (p[VP] + p[VN]) / 2) / (p[VP] - p[VN]) + 1 - p[BETA];
        double turn = Math.floor(place / 2);
        return 2 * (int) turn + (place - 2 * turn < 2 * (1 - p[BETA]) ? 0 : 1);
    }

    /** How much equal noise on every sample is amplified in the step's miss. */
    double amplification(double[] p, int output, int branch) {
        double slope = p[SETTLING] * slope(p, branch);
        double kept = 1 - p[SETTLING];
        double first = slope * p[3 * output];
        double second = slope * p[3 * output + 1];
        return Math.sqrt(
                1 + second * second + (output == 2 ? first * first + kept * kept : (first + kept) * (first + kept)));
    }

    /** The distance in volts from the branch, at right angles to it. Least squares on that is not biased by noise in the inputs. */
    double distance(double[] p, int point, int output, int branch) {
        double middle = (p[VP] + p[VN]) / 2;
        double folded = 2 * middle + slope(p, branch) * (input(p, point, output) - middle - branch * (p[VP] - p[VN]));
        double now = states.at(point, output);
        return (states.next(point, output) - now - p[SETTLING] * (folded + p[3 * output + 2] - now))
                / amplification(p, output, branch);
    }

    double[] distances(double[] p, int[] points) {
        double[] distances = new double[3 * points.length];
        Arrays.setAll(distances, i -> distance(p, points[i / 3], i % 3, branch(p, points[i / 3], i % 3)));
        return distances;
    }

    /** The noise on one sample that the median distance implies. */
    double noise(double[] p, int[] points) {
        return leastNoise
                + 1.4826
                        * StatUtils.percentile(
                                Arrays.stream(distances(p, points))
                                        .map(Math::abs)
                                        .toArray(),
                                50);
    }

    private static double slope(double[] p, int branch) {
        return (branch & 1) == 0 ? 1 / (1 - p[BETA]) : -1 / p[BETA];
    }
}
