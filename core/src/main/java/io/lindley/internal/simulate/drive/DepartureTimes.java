package io.lindley.internal.simulate.drive;

import java.util.Arrays;

/**
 * The departure times at each of several FCFS queues, from which a queue's length can be read at any later time.
 *
 * <p>Most queues are short, so the latest few times are kept side by side and are counted without a branch. A ring for
 * each queue holds all that are still to come, for a binary search. Times are kept as their bits, which have the same order.
 */
final class DepartureTimes {
    private static final int FEW = 4;

    private final boolean counted;

    /** The latest few of each queue, the latest first. */
    private final long[] recent;

    /** The oldest time in a ring is always in the past. */
    private long[] rings;

    /** The binary logarithm of a ring's length. */
    private int ringBits = 3;

    /** Where each ring is written next, before wrapping round. */
    private final int[] backs;

    /** Unless the queues are to be counted, only the latest time of each is kept. */
    DepartureTimes(int queues, boolean counted) {
        this.counted = counted;
        recent = new long[FEW * queues];
        backs = new int[counted ? queues : 0];
        rings = new long[backs.length << ringBits];
    }

    void clear() {
        Arrays.fill(recent, 0);
        Arrays.fill(rings, 0);
    }

    /** When the queue will be empty. */
    double latest(int queue) {
        return Double.longBitsToDouble(recent[FEW * queue]);
    }

    /** Notes when a customer who joins the queue now will leave. */
    void add(int queue, double departure, double now) {
        int first = FEW * queue;
        long bits = Double.doubleToRawLongBits(departure);
        if (counted) {
            recent[first + 3] = recent[first + 2];
            recent[first + 2] = recent[first + 1];
            recent[first + 1] = recent[first];
            rings[index(queue, backs[queue]++)] = bits;
            if (rings[index(queue, backs[queue])] > Double.doubleToRawLongBits(now)) {
                growRings();
            }
        }
        recent[first] = bits;
    }

    /** How many of the queue's departures are still to come. */
    int length(int queue, double now) {
        int first = FEW * queue;
        long bits = Double.doubleToRawLongBits(now);
        if (recent[first + 3] > bits) {
            return search(queue, bits);
        }
        return isAfter(recent[first], bits) + isAfter(recent[first + 1], bits) + isAfter(recent[first + 2], bits);
    }

    private int search(int queue, long now) {
        int length = 0;
        for (int step = 1 << (ringBits - 1); step > 0; step >>= 1) {
            length += step * isAfter(rings[index(queue, backs[queue] - length - step)], now);
        }
        return length;
    }

    /** 1 or 0. */
    private static int isAfter(long time, long now) {
        return (int) ((now - time) >>> 63);
    }

    private int index(int queue, int position) {
        return (queue << ringBits) + (position & ((1 << ringBits) - 1));
    }

    private void growRings() {
        int length = 1 << ringBits;
        long[] grown = new long[Math.multiplyExact(rings.length, 2)];
        for (int queue = 0; queue < backs.length; queue++) {
            for (int age = 0; age < length; age++) {
                grown[2 * length * queue + age] = rings[index(queue, backs[queue] + age)];
            }
            backs[queue] = length;
        }
        rings = grown;
        ringBits++;
    }
}
