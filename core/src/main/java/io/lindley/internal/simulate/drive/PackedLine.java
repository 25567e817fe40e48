package io.lindley.internal.simulate.drive;

import io.lindley.internal.gate.RankedQueue;
import io.lindley.internal.gate.RankedQueue.Rank;
import io.lindley.model.QueueModel;
import java.util.Arrays;

/** The line of a {@link RankedQueue}. Each customer is three neighbouring doubles of one array. */
abstract sealed class PackedLine {
    static final int WORK = 0;
    static final int ARRIVAL = 1;
    static final int CLASS = 2;
    private static final int FIELDS = 3;

    /** A line by work is a sorted array. Where it is longer than this on average, the event engine's heap takes over. */
    private static final double LONGEST_SORTED = 32;

    double[] fields = {};

    static PackedLine of(RankedQueue queue, QueueModel model) {
        return queue.rank() == Rank.REMAINING_WORK ? new ByWork() : new ByClass(rings(queue, model));
    }

    private static int rings(RankedQueue queue, QueueModel model) {
        return queue.rank() == Rank.CLASS ? Math.max(1, model.classes().size()) : 1;
    }

    /** Whether the model's line is cheap to keep so. */
    static boolean suits(RankedQueue queue, QueueModel model) {
        if (queue.rank() != Rank.REMAINING_WORK) {
            return rings(queue, model) <= ByClass.MOST_CLASSES;
        }
        // SRPT keeps no more customers than processor sharing does, however the sizes vary.
        boolean insensitive = queue.preemptive() && model.isPoisson();
        return (insensitive ? 1 : Regeneration.variability(model) / 2) / (1 - model.load()) <= LONGEST_SORTED;
    }

    /** Makes room for this many customers in all. Nothing else checks for room. */
    abstract void reserve(int customers);

    /** Adds a newcomer. */
    abstract void add(double work, double arrival, int classIndex);

    /** Adds a customer whose turn is to be next, but for those of a lower class. */
    abstract void addInFront(double work, double arrival, int classIndex);

    /** Removes the customer whose turn is next, and returns where its fields start. */
    abstract int take();

    abstract void clear();

    final void put(int place, double work, double arrival, double classIndex) {
        fields[place + WORK] = work;
        fields[place + ARRIVAL] = arrival;
        fields[place + CLASS] = classIndex;
    }

    /** The least work goes first. The customers stand in descending order, so an arrival costs O(n). */
    static final class ByWork extends PackedLine {
        private int end;

        @Override
        void reserve(int customers) {
            if (customers > fields.length / FIELDS) {
                fields = Arrays.copyOf(fields, Math.multiplyExact(customers, 2 * FIELDS));
            }
        }

        @Override
        void add(double work, double arrival, int classIndex) {
            int place = end;
            while (place > 0 && fields[place - FIELDS + WORK] <= work) {
                place -= FIELDS;
                put(place + FIELDS, fields[place + WORK], fields[place + ARRIVAL], fields[place + CLASS]);
            }
            put(place, work, arrival, classIndex);
            end += FIELDS;
        }

        @Override
        void addInFront(double work, double arrival, int classIndex) {
            put(end, work, arrival, classIndex);
            end += FIELDS;
        }

        @Override
        int take() {
            end -= FIELDS;
            return end;
        }

        @Override
        void clear() {
            end = 0;
        }
    }

    /** A ring for each class, in the order of arrival. The lowest class goes first. */
    static final class ByClass extends PackedLine {
        /** The rings are equally long, so memory grows with their number. */
        static final int MOST_CLASSES = 16;

        /** Positions, before they wrap round. */
        private final int[] fronts;

        private final int[] backs;

        /** Whether one ring holds all, whatever their classes. */
        private final boolean single;

        /** The length of each ring, which is a power of 2. */
        private int room;

        /** Where there are several rings, one bit for each that holds somebody. */
        private int occupied;

        ByClass(int classes) {
            fronts = new int[classes];
            backs = new int[classes];
            single = classes == 1;
        }

        private int placeOf(int ring, int position) {
            return (ring * room + (position & (room - 1))) * FIELDS;
        }

        @Override
        void reserve(int customers) {
            if (customers <= room) {
                return;
            }
            int longer = 2 * Integer.highestOneBit(customers);
            double[] grown = new double[Math.multiplyExact(longer, fronts.length * FIELDS)];
            for (int ring = 0; ring < fronts.length; ring++) {
                backs[ring] -= fronts[ring];
                for (int i = 0; i < backs[ring]; i++) {
                    System.arraycopy(
                            fields, placeOf(ring, fronts[ring] + i), grown, (ring * longer + i) * FIELDS, FIELDS);
                }
                fronts[ring] = 0;
            }
            fields = grown;
            room = longer;
        }

        @Override
        void add(double work, double arrival, int classIndex) {
            if (single) {
                put(placeOf(0, backs[0]++), work, arrival, classIndex);
                return;
            }
            put(placeOf(classIndex, backs[classIndex]++), work, arrival, classIndex);
            occupied |= 1 << classIndex;
        }

        @Override
        void addInFront(double work, double arrival, int classIndex) {
            int ring = single ? 0 : classIndex;
            put(placeOf(ring, --fronts[ring]), work, arrival, classIndex);
            occupied |= 1 << ring;
        }

        @Override
        int take() {
            if (single) {
                // The next event waits for this, so one ring is spared the search.
                return placeOf(0, fronts[0]++);
            }
            int ring = Integer.numberOfTrailingZeros(occupied);
            int front = fronts[ring]++;
            // The ring's bit is cleared if this was its only customer, without a branch.
            occupied ^= ((backs[ring] - front - 2) >>> 31) << ring;
            return placeOf(ring, front);
        }

        @Override
        void clear() {
            System.arraycopy(backs, 0, fronts, 0, fronts.length);
            occupied = 0;
        }
    }
}
