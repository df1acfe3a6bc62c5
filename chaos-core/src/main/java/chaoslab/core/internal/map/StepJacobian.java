package chaoslab.core.internal.map;

/**
 * How the next x, y and z change with the states before them.
 *
 * @param present with the present x, y and z, by rows
 * @param earlier each with its own value a clock before the present one
 */
public record StepJacobian(double[] present, double[] earlier) {
    /** For a state that holds x, y, z and then their earlier values, by rows. */
    public double[] sixBySix() {
        double[] matrix = new double[36];
        for (int row = 0; row < 3; row++) {
            System.arraycopy(present, 3 * row, matrix, 6 * row, 3);
            if (Math.abs(present[4 * row]) < HyperchaoticMap.LEAST_KEPT) matrix[7 * row] = HyperchaoticMap.LEAST_KEPT;
            matrix[6 * row + 3 + row] = earlier[row];
            matrix[6 * (3 + row) + row] = 1;
        }
        return matrix;
    }
}
