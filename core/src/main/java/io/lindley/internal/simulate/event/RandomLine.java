package io.lindley.internal.simulate.event;

import java.util.Arrays;
import java.util.function.DoubleSupplier;

/** A line in which each customer is as likely as any other to go next. Each turn reads one uniform. */
final class RandomLine extends Line {
    private final DoubleSupplier uniforms;
    private int[] slots = new int[8];

    RandomLine(Visits visits, DoubleSupplier uniforms) {
        super(visits);
        this.uniforms = uniforms;
    }

    @Override
    void add(int slot) {
        if (count == slots.length) {
            slots = Arrays.copyOf(slots, Math.multiplyExact(count, 2));
        }
        visits.linePlaces.reserve(slot);
        visits.linePlaces.of[slot] = count;
        slots[count++] = slot;
    }

    @Override
    int take() {
        int slot = slots[(int) (uniforms.getAsDouble() * count)];
        remove(slot);
        return slot;
    }

    @Override
    void remove(int slot) {
        int[] places = visits.linePlaces.of;
        int last = slots[--count];
        slots[places[slot]] = last;
        places[last] = places[slot];
    }

    @Override
    double work() {
        double sum = 0;
        for (int place = 0; place < count; place++) {
            sum += visits.remaining(slots[place]);
        }
        return sum;
    }

    @Override
    void copyFrom(Line other) {
        clear();
        for (int place = 0; place < other.count; place++) {
            add(((RandomLine) other).slots[place]);
        }
    }
}
