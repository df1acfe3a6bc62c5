package chaoslab.core.internal.masking;

import java.util.BitSet;

/** A two-state Viterbi search. Each survivor carries its own copy of the drive, fed with the line less its guess of the data. */
final class SequenceSearch {
    private SequenceSearch() {}

    /**
     * Positive for a one. The size is the rms volts by which the two survivors' costs differed there.
     *
     * @param penalty for each change of bit
     */
    static double[] decide(LineModel model, double[] w, BitTiming timing, double penalty) {
        LineModel.Follower follower = model.follower();
        int[] boundaries = timing.boundaries();
        double[][] survivors = new double[2][3];
        double[][] branches = new double[4][3];
        double[] costs = new double[2];
        double[] tried = new double[4];
        double[] soft = new double[timing.bits()];
        BitSet cameFromOne = new BitSet(2 * soft.length);
        for (int bit = 0; bit < soft.length; bit++) {
            for (int branch = 0; branch < 4; branch++) {
                int before = branch & 1;
                System.arraycopy(survivors[before], 0, branches[branch], 0, 3);
                tried[branch] = costs[before] + (before == branch >> 1 ? 0 : penalty);
                for (int n = boundaries[bit]; n < boundaries[bit + 1]; n++) {
                    double u = follower.follow(branches[branch], w[n], branch >= 2);
                    tried[branch] += u * u;
                }
            }
            for (int now = 0; now < 2; now++) {
                int before = tried[2 * now + 1] < tried[2 * now] ? 1 : 0;
                cameFromOne.set(2 * bit + now, before == 1);
                costs[now] = tried[2 * now + before];
                System.arraycopy(branches[2 * now + before], 0, survivors[now], 0, 3);
            }
            soft[bit] = Double.MIN_NORMAL
                    + Math.sqrt(Math.abs(costs[0] - costs[1]) / (boundaries[bit + 1] - boundaries[bit]));
        }
        boolean one = costs[1] < costs[0];
        for (int bit = soft.length - 1; bit >= 0; bit--) {
            if (!one) soft[bit] = -soft[bit];
            one = cameFromOne.get(2 * bit + (one ? 1 : 0));
        }
        return soft;
    }
}
