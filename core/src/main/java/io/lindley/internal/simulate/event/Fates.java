package io.lindley.internal.simulate.event;

import java.util.Arrays;

/** How many customers have completed their service, been lost or given up. Index 0 is of all, and i of the i-th class. */
public final class Fates {
    public final double[] completed;
    public final double[] lost;
    public final double[] abandoned;

    /** For this number of classes, which is 0 if the customers have none. */
    public Fates(int classes) {
        completed = new double[classes + 1];
        lost = new double[classes + 1];
        abandoned = new double[classes + 1];
    }

    /** Counts one customer in one of the three arrays. Its class is counted from 0. */
    public static void count(double[] counts, int classIndex) {
        counts[0]++;
        if (counts.length > 1) {
            counts[classIndex + 1]++;
        }
    }

    /** Those who have met any of the three fates. */
    public double all(int number) {
        return completed[number] + lost[number] + abandoned[number];
    }

    public void clear() {
        Arrays.fill(completed, 0);
        Arrays.fill(lost, 0);
        Arrays.fill(abandoned, 0);
    }
}
