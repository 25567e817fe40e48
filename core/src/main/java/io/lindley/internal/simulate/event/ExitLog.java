package io.lindley.internal.simulate.event;

import java.util.Arrays;

/** Those who have left since the log was last cleared, in the order of leaving. Its reader clears it. */
public final class ExitLog {
    public int count;

    /** Places in the order of arrival, from 0. */
    public long[] numbers = new long[16];

    /** The class. In a network it is the source, plus the number of sources for each earlier station. */
    public int[] classes = new int[16];

    /** The times until service began, which are infinite if it never did, and the times until leaving. */
    public double[] waits = new double[16];

    public double[] stays = new double[16];

    void add(long number, int classIndex, double wait, double stay) {
        add(classIndex, wait, stay);
        numbers[count - 1] = number;
    }

    /** Adds one whose number nobody will ask for. */
    public void add(int classIndex, double wait, double stay) {
        int index = count++;
        if (index == stays.length) {
            grow();
        }
        classes[index] = classIndex;
        waits[index] = wait;
        stays[index] = stay;
    }

    private void grow() {
        int capacity = Math.multiplyExact(stays.length, 2);
        numbers = Arrays.copyOf(numbers, capacity);
        classes = Arrays.copyOf(classes, capacity);
        waits = Arrays.copyOf(waits, capacity);
        stays = Arrays.copyOf(stays, capacity);
    }

    /** Where the log has the one with this number, or -1. */
    public int find(long number) {
        for (int index = 0; index < count; index++) {
            if (numbers[index] == number) {
                return index;
            }
        }
        return -1;
    }

    public void clear() {
        count = 0;
    }
}
