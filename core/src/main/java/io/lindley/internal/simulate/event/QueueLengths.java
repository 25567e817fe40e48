package io.lindley.internal.simulate.event;

import java.util.Arrays;

/** The queues in the order of their lengths, so that a shortest one is found, and a length changed, in O(1). */
final class QueueLengths {
    private final int[] lengths;
    private final int[] queues;
    private final int[] places;

    /** How many queues are no longer than each length. It is kept up to the longest that has been seen. */
    private int[] atMost = new int[8];

    private int longest;

    QueueLengths(int count) {
        lengths = new int[count];
        queues = new int[count];
        places = new int[count];
        clear();
    }

    /** The queue at a place in the order. */
    int queue(int place) {
        return queues[place];
    }

    /** How many queues are as short as any. They stand first. */
    int shortest() {
        return atMost[lengths[queues[0]]];
    }

    void lengthen(int queue) {
        int length = lengths[queue]++;
        if (length == longest) {
            reserve(++longest);
            atMost[longest] = queues.length;
        }
        move(queue, --atMost[length]);
    }

    void shorten(int queue) {
        move(queue, atMost[--lengths[queue]]++);
    }

    private void reserve(int length) {
        if (length >= atMost.length) {
            atMost = Arrays.copyOf(atMost, 2 * length);
        }
    }

    private void move(int queue, int place) {
        int displaced = queues[place];
        queues[places[queue]] = displaced;
        places[displaced] = places[queue];
        queues[place] = queue;
        places[queue] = place;
    }

    void clear() {
        for (int queue = 0; queue < queues.length; queue++) {
            lengths[queue] = 0;
            queues[queue] = queue;
            places[queue] = queue;
        }
        longest = 0;
        atMost[0] = queues.length;
    }

    void copyFrom(QueueLengths other) {
        System.arraycopy(other.lengths, 0, lengths, 0, lengths.length);
        System.arraycopy(other.queues, 0, queues, 0, queues.length);
        System.arraycopy(other.places, 0, places, 0, places.length);
        longest = other.longest;
        reserve(longest);
        System.arraycopy(other.atMost, 0, atMost, 0, longest + 1);
    }
}
