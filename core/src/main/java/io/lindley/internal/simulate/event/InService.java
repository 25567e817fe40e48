package io.lindley.internal.simulate.event;

import java.util.function.IntToLongFunction;

/**
 * The visits that a replica is serving, each keyed by when it will be done, the earlier arrival first among equals. The
 * first is kept apart from the heap of the others, so that one server needs no heap.
 */
final class InService {
    int count;

    /** The visit that will be done first, if there is any. */
    int first;

    /** Its key; infinite if nobody is in service. */
    double least = Double.POSITIVE_INFINITY;

    private final Visits visits;
    private final Heap others;

    /** Only with {@code searched} can the place of a visit be asked for. */
    InService(Visits visits, boolean searched, IntToLongFunction numbers) {
        this.visits = visits;
        others = new Heap(searched ? visits.servicePlaces : null, numbers);
    }

    void add(int visit, double key) {
        if (count++ == 0) {
            first = visit;
            least = key;
        } else {
            addBeside(visit, key);
        }
    }

    private void addBeside(int visit, double key) {
        if (key > least || (key == least && visits.number(visit) > visits.number(first))) {
            others.add(visit, key);
        } else {
            others.add(first, least);
            first = visit;
            least = key;
        }
    }

    int removeFirst() {
        int visit = first;
        if (--count == 0) {
            least = Double.POSITIVE_INFINITY;
        } else {
            least = others.key(others.top());
            first = others.removeTop();
        }
        return visit;
    }

    /** Places run from 0, which is that of the first, to just below the count. */
    int removeAt(int place) {
        if (place == 0) {
            return removeFirst();
        }
        count--;
        return others.removeAt(place - 1);
    }

    int visit(int place) {
        return place == 0 ? first : others.item(place - 1);
    }

    double key(int place) {
        return place == 0 ? least : others.key(place - 1);
    }

    /** The place of a visit, or -1 if it is not in service here. */
    int placeOf(int visit) {
        if (count > 0 && visit == first) {
            return 0;
        }
        int place = others.placeOf(visit);
        return place < 0 ? -1 : place + 1;
    }

    void lowerAll(double shift) {
        least -= shift;
        others.lowerAll(shift);
    }

    void clear() {
        count = 0;
        least = Double.POSITIVE_INFINITY;
        others.clear();
    }

    void copyFrom(InService other) {
        count = other.count;
        first = other.first;
        least = other.least;
        others.copyFrom(other.others);
    }
}
