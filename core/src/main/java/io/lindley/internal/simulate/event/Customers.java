package io.lindley.internal.simulate.event;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Who is at a station and since when. Each customer holds a slot, a small index that is reused after it leaves. The
 * schedulers keep their per-customer state here too, so that a thousand queues need no more memory than one.
 *
 * <p>The clock restarts whenever the station empties. It is the unevaluated sum of two doubles, so that a short stay
 * late in a very long busy period is still measured to full precision. Time passes in the second, which each arrival
 * moves into the first but for the rounding error (Knuth's two-sum).
 */
final class Customers {
    /** No slot. */
    static final int NONE = -1;

    /** The wait of a customer whose service has not begun. */
    private static final double WAITING = Double.POSITIVE_INFINITY;

    long[] numbers = new long[16];
    double[] sizes = new double[16];
    int[] classes = new int[16];

    /** The work that a customer still needs. It is kept up to date only while the customer stands in a line. */
    double[] remaining = new double[16];

    /** Two links, for whichever list or tree holds the customer. A free slot's {@code next} is the next free one. */
    int[] next = new int[16];

    int[] previous = new int[16];

    /** Where customers stand in lines that are arrays. */
    final Places linePlaces = new Places();

    /** The patience left to those who may yet give up. */
    final Countdown deadlines = new Countdown(new Places());

    Probe.@Nullable OfPreemptions preemptionProbe;

    private double[] arrivals = new double[16];
    private double[] arrivalRests = new double[16];
    private double[] waits = new double[16];
    private int firstFree = NONE;
    private int used;

    /** The first so many slots are no customer's: they are the heads of lists. */
    private int heads;

    private double clock;
    private double clockRest;

    /** Sets a slot aside for good as the head of a circular list, which is empty. Nobody may have arrived yet. */
    int newHead() {
        reserve(++used);
        next[heads] = heads;
        previous[heads] = heads;
        return heads++;
    }

    int add(long number, double size, int classIndex) {
        int slot = firstFree;
        if (slot == NONE) {
            reserve(used + 1);
            slot = used++;
        } else {
            firstFree = next[slot];
        }
        numbers[slot] = number;
        sizes[slot] = size;
        remaining[slot] = size;
        classes[slot] = classIndex;
        double sum = clock + clockRest;
        double added = sum - clock;
        clockRest = (clock - (sum - added)) + (clockRest - added);
        clock = sum;
        arrivals[slot] = clock;
        arrivalRests[slot] = clockRest;
        waits[slot] = WAITING;
        return slot;
    }

    private void reserve(int slots) {
        if (slots > sizes.length) {
            int capacity = Math.addExact(slots, slots / 2);
            numbers = Arrays.copyOf(numbers, capacity);
            sizes = Arrays.copyOf(sizes, capacity);
            classes = Arrays.copyOf(classes, capacity);
            remaining = Arrays.copyOf(remaining, capacity);
            next = Arrays.copyOf(next, capacity);
            previous = Arrays.copyOf(previous, capacity);
            arrivals = Arrays.copyOf(arrivals, capacity);
            arrivalRests = Arrays.copyOf(arrivalRests, capacity);
            waits = Arrays.copyOf(waits, capacity);
        }
    }

    void remove(int slot) {
        next[slot] = firstFree;
        firstFree = slot;
    }

    /** Notes that a newcomer's service begins on arrival. */
    void beginAtOnce(int slot) {
        waits[slot] = 0;
    }

    /** Notes that a customer from a line gets a server, for the first time or again. */
    void begin(int slot) {
        if (preemptionProbe != null && !isWaiting(slot)) {
            preemptionProbe.preempted(remaining[slot], -1);
        }
        waits[slot] = Math.min(waits[slot], timeSinceArrival(slot));
        if (deadlines.count() > 0 && deadlines.holds(slot)) {
            deadlines.remove(slot);
        }
    }

    /** Notes that a customer, whose remaining work is up to date, loses its server. */
    void preempt(int slot) {
        if (preemptionProbe != null) {
            preemptionProbe.preempted(remaining[slot], 1);
        }
    }

    /** A slot that was freed by an abandonment gets a size too, which does no harm. */
    void redrawWaiting(IntToDoubleFunction sizeOfClass) {
        for (int slot = heads; slot < used; slot++) {
            if (isWaiting(slot)) {
                sizes[slot] = sizeOfClass.applyAsDouble(classes[slot]);
                remaining[slot] = sizes[slot];
            }
        }
    }

    boolean isWaiting(int slot) {
        return waits[slot] == WAITING;
    }

    double waited(int slot) {
        return waits[slot];
    }

    double arrivalTime(int slot) {
        return arrivals[slot] + arrivalRests[slot];
    }

    double timeSinceArrival(int slot) {
        double time = (clock - arrivals[slot]) + (clockRest - arrivalRests[slot]);
        return time > 0 ? time : 0;
    }

    /** The stay of a customer that leaves now, which no rounding makes shorter than its service. */
    double sojourn(int slot) {
        return Math.max(timeSinceArrival(slot), sizes[slot]);
    }

    void tick(double time) {
        clockRest += time;
    }

    /** Frees every slot and restarts the clock. */
    void clear() {
        firstFree = NONE;
        used = heads;
        clock = 0;
        clockRest = 0;
        deadlines.clear();
    }

    void copyFrom(Customers other) {
        used = other.used;
        reserve(used);
        System.arraycopy(other.numbers, 0, numbers, 0, used);
        System.arraycopy(other.sizes, 0, sizes, 0, used);
        System.arraycopy(other.classes, 0, classes, 0, used);
        System.arraycopy(other.remaining, 0, remaining, 0, used);
        System.arraycopy(other.next, 0, next, 0, used);
        System.arraycopy(other.previous, 0, previous, 0, used);
        System.arraycopy(other.arrivals, 0, arrivals, 0, used);
        System.arraycopy(other.arrivalRests, 0, arrivalRests, 0, used);
        System.arraycopy(other.waits, 0, waits, 0, used);
        firstFree = other.firstFree;
        clock = other.clock;
        clockRest = other.clockRest;
        deadlines.copyFrom(other.deadlines);
    }
}
