package io.lindley.internal.simulate.event;

/** A line in which the least rank goes first, and the earlier arrival among equals. */
final class RankedLine extends Line {
    private final Ranking ranking;
    private final Heap heap;

    RankedLine(Visits visits, Ranking ranking, boolean leavers) {
        super(visits);
        this.ranking = ranking;
        heap = new Heap(leavers ? visits.linePlaces : null, slot -> visits.number(slot));
    }

    @Override
    void add(int slot) {
        heap.add(slot, ranking.rank(slot));
        count++;
    }

    @Override
    int take() {
        count--;
        return heap.removeTop();
    }

    @Override
    void remove(int slot) {
        count--;
        heap.removeAt(heap.placeOf(slot));
    }

    @Override
    double work() {
        double sum = 0;
        for (int place = 0; place < count; place++) {
            sum += visits.remaining(heap.item(place));
        }
        return sum;
    }

    @Override
    void clear() {
        super.clear();
        heap.clear();
    }

    @Override
    void copyFrom(Line other) {
        heap.copyFrom(((RankedLine) other).heap);
        count = other.count;
    }
}
