package io.lindley.internal.simulate.event;

import java.util.Arrays;
import java.util.function.DoubleSupplier;

/** A line in which each customer is as likely as any other to go next. Each turn reads one uniform. */
final class RandomLine extends Line {
    private final DoubleSupplier uniforms;
    private int[] slots = new int[8];

    RandomLine(Customers customers, DoubleSupplier uniforms) {
        super(customers);
        this.uniforms = uniforms;
    }

    @Override
    void add(int slot) {
        if (count == slots.length) {
            slots = Arrays.copyOf(slots, Math.multiplyExact(count, 2));
        }
        customers.linePlaces.reserve(slot);
        customers.linePlaces.of[slot] = count;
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
        int[] places = customers.linePlaces.of;
        int last = slots[--count];
        slots[places[slot]] = last;
        places[last] = places[slot];
    }

    @Override
    double work() {
        double sum = 0;
        for (int place = 0; place < count; place++) {
            sum += customers.remaining[slots[place]];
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
