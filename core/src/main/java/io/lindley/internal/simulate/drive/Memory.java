package io.lindley.internal.simulate.drive;

import java.util.Arrays;
import java.util.function.DoubleSupplier;

/**
 * Measures on a trial path over how many steps a system stays correlated. It needs no model, and so serves networks,
 * schedules and pauses. The result sizes the warm-up and the batches; the run itself then checks them.
 */
public final class Memory {
    private static final int BATCHES = 64;
    private static final int SHORTEST_BATCH = 1 << 8;
    private static final int LONGEST_BATCH = 1 << 14;

    /** The longest memory, in steps, that a trial measures well. */
    public static final double LONGEST = LONGEST_BATCH / 4.0;

    /** With more customers than this in a step, a trial would cost as much as a run. */
    static final double LARGEST_STEP = 16;

    private Memory() {}

    /**
     * Half the integrated autocorrelation time, which for one server in heavy traffic is (c_a² + c_s²)/(1 - ρ)². Each
     * stretch of the path is twice as long as the last, until its batches are long beside that time. The trial takes
     * from 2^15 to about 2^21 steps, and cannot see what happens more seldom than that.
     *
     * @param step advances the path by one step, such as an arrival, and returns the number then present
     */
    public static double measure(DoubleSupplier step) {
        correlationTime(step, SHORTEST_BATCH);
        for (int batch = SHORTEST_BATCH; ; batch *= 2) {
            double time = correlationTime(step, batch);
            if (2 * time <= batch || batch == LONGEST_BATCH) {
                return Math.max(1, time / 2);
            }
        }
    }

    /** A batch's length times the variance of its mean, over that of one value, corrected for neighbouring batches. */
    private static double correlationTime(DoubleSupplier step, int batch) {
        double origin = step.getAsDouble();
        double[] means = new double[BATCHES];
        double squares = 0;
        for (int i = 0; i < BATCHES * batch; i++) {
            double value = step.getAsDouble() - origin;
            means[i / batch] += value / batch;
            squares += value * value;
        }
        double mean = Arrays.stream(means).reduce(0, Double::sum) / BATCHES;
        double spread = 0;
        double products = 0;
        for (int i = 0; i < BATCHES; i++) {
            spread += (means[i] - mean) * (means[i] - mean);
            products += i == 0 ? 0 : (means[i] - mean) * (means[i - 1] - mean);
        }
        if (!(spread > 0)) {
            return 0;
        }
        double correlation = Math.max(0, products / spread);
        double variance = squares / BATCHES / batch - mean * mean;
        return batch * spread / (BATCHES - 1) / variance * (1 + correlation) / (1 - correlation);
    }
}
