package io.lindley.internal.simulate.event;

import java.util.Arrays;
import java.util.stream.Stream;

/** The number of each class at a station, and the time spent with each number. */
final class ClassOccupancy {
    private final int[] present;
    private final double[] since;
    private final Occupancy[] counters;

    ClassOccupancy(int classes) {
        present = new int[classes];
        since = new double[classes];
        counters = Stream.generate(Occupancy::new).limit(classes).toArray(Occupancy[]::new);
    }

    int present(int classIndex) {
        return present[classIndex];
    }

    /** The counters of a class, brought up to a time. */
    Occupancy at(int classIndex, double now) {
        counters[classIndex].pass(now - since[classIndex], present[classIndex]);
        since[classIndex] = now;
        return counters[classIndex];
    }

    void enter(int classIndex, double now) {
        at(classIndex, now).arrived(present[classIndex]++);
    }

    void leave(int classIndex, double now) {
        at(classIndex, now);
        present[classIndex]--;
    }

    void lowerAll(double shift) {
        for (int i = 0; i < since.length; i++) {
            since[i] -= shift;
        }
    }

    void clear() {
        Arrays.fill(present, 0);
        Arrays.fill(since, 0);
    }

    /** Takes on the numbers of another, and starts its counters afresh. */
    void copyFrom(ClassOccupancy other) {
        for (int i = 0; i < since.length; i++) {
            present[i] = other.present[i];
            since[i] = other.since[i];
            counters[i].open(present[i]);
        }
    }
}
