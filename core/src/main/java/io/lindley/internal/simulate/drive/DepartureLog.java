package io.lindley.internal.simulate.drive;

import static io.lindley.base.vector.Stage.BLOCK;

import io.lindley.internal.simulate.measure.CustomerTimes;

/** The waits and sojourns that one block of arrivals has settled. Summing them afterwards keeps the event loop short. */
final class DepartureLog {
    private int count;
    private int[] classes = new int[2 * BLOCK];
    private double[] waits = new double[2 * BLOCK];
    private double[] sojourns = new double[2 * BLOCK];

    /** Empties the log, and makes room for so many. */
    void reserve(int customers) {
        count = 0;
        if (customers > classes.length) {
            classes = new int[Math.multiplyExact(customers, 2)];
            waits = new double[classes.length];
            sojourns = new double[classes.length];
        }
    }

    void add(int classIndex, double wait, double sojourn) {
        int index = count++;
        classes[index] = classIndex;
        waits[index] = wait;
        sojourns[index] = sojourn;
    }

    void addTo(CustomerTimes times) {
        times.departed(classes, waits, sojourns, count);
    }
}
