package io.lindley.internal.simulate.event;

import io.lindley.model.Discipline;
import java.util.Arrays;
import java.util.function.DoubleSupplier;

/**
 * The general symmetric discipline (Kelly 1979, section 3.3). Each position is served in proportion to its weight, and
 * a newcomer takes it with the same probability, moving those from there on back by one.
 *
 * <p>The leading positions, whose weights differ, are an array. All later ones have one weight and share a tree, so an
 * event costs O(leading positions + log n) however deep the queue.
 */
final class WeightedShares implements Shares {
    private final Visits visits;
    private final Discipline discipline;
    private final DoubleSupplier uniforms;
    private final int leadingPositions;
    private final double laterWeight;
    private final OrderedShares later = new OrderedShares();

    private int[] slots = new int[0];
    private double[] remaining = new double[0];
    private double[] weights = new double[0];
    private double[] weightBefore = {0};
    private int leading;

    private double totalWeight;
    /** The leading position that finishes next, or -1 if a later one does. */
    private int nextPosition;
    /** The service for each unit of weight until then. */
    private double nextService;

    WeightedShares(Visits visits, Discipline discipline, DoubleSupplier uniforms) {
        this.visits = visits;
        this.discipline = discipline;
        this.uniforms = uniforms;
        leadingPositions = discipline.leadingPositions();
        laterWeight = discipline.weight(leadingPositions);
    }

    @Override
    public void insert(int slot) {
        double size = visits.size(slot);

        if (leading == slots.length && leading < leadingPositions) {
            grow();
        }
        int position = choosePosition(leading + later.count() + 1);
        if (position >= leadingPositions) {
            later.add(position - leadingPositions, slot, size);
        } else {
            if (leading == leadingPositions) {
                leading--;
                later.add(0, slots[leading], remaining[leading]);
            }
            for (int i = leading++; i > position; i--) {
                slots[i] = slots[i - 1];
                remaining[i] = remaining[i - 1];
            }
            slots[position] = slot;
            remaining[position] = size;
        }
        findNextDeparture();
    }

    private int choosePosition(int present) {
        int ahead = Math.min(present, leadingPositions);
        double target = uniforms.getAsDouble() * (weightBefore[ahead] + laterWeight * (present - ahead));
        if (target >= weightBefore[ahead] && present > ahead && laterWeight > 0) {
            return ahead + Math.min((int) ((target - weightBefore[ahead]) / laterWeight), present - ahead - 1);
        }
        int position = 0;
        while (position < ahead - 1 && target >= weightBefore[position + 1]) {
            position++;
        }
        return position;
    }

    private void findNextDeparture() {
        totalWeight = weightBefore[leading] + laterWeight * later.count();
        nextPosition = -1;
        nextService = laterWeight > 0 ? later.least() / laterWeight : Double.POSITIVE_INFINITY;
        // Of those that tie the last leaves first, so that none is moved, with nothing left, to a place of weight 0.
        for (int i = leading - 1; i >= 0; i--) {
            if (weights[i] > 0 && remaining[i] / weights[i] < nextService) {
                nextService = remaining[i] / weights[i];
                nextPosition = i;
            }
        }
    }

    @Override
    public double nextEvent() {
        return nextService * totalWeight;
    }

    @Override
    public void serve(double time) {
        double service = time / totalWeight;
        give(service);
        nextService = nextService > service ? nextService - service : 0;
    }

    private void give(double service) {
        for (int i = 0; i < leading; i++) {
            double left = remaining[i] - service * weights[i];
            remaining[i] = left > 0 ? left : 0;
        }
        later.serve(service * laterWeight);
    }

    @Override
    public int finish() {
        int leaving;
        if (nextPosition < 0) {
            leaving = later.takeLeast();
            give(nextService);
        } else {
            leaving = slots[nextPosition];
            give(nextService);
            closeUp(nextPosition);
        }
        findNextDeparture();
        return leaving;
    }

    private void closeUp(int position) {
        leading--;
        for (int i = position; i < leading; i++) {
            slots[i] = slots[i + 1];
            remaining[i] = remaining[i + 1];
        }
        if (later.count() > 0) {
            slots[leading] = later.take(0);
            remaining[leading++] = later.takenWork();
        }
    }

    @Override
    public double work() {
        double sum = later.work();
        for (int i = 0; i < leading; i++) {
            sum += remaining[i];
        }
        return sum;
    }

    @Override
    public void clear() {

        leading = 0;
        later.clear();
    }

    @Override
    public void copyFrom(Shares shares) {
        WeightedShares other = (WeightedShares) shares;
        while (slots.length < other.leading) {
            grow();
        }
        leading = other.leading;
        System.arraycopy(other.slots, 0, slots, 0, leading);
        System.arraycopy(other.remaining, 0, remaining, 0, leading);
        later.copyFrom(other.later);

        totalWeight = other.totalWeight;
        nextPosition = other.nextPosition;
        nextService = other.nextService;
    }

    private void grow() {
        int known = slots.length;
        int capacity = (int) Math.min(2L * known + 16, leadingPositions);
        slots = Arrays.copyOf(slots, capacity);
        remaining = Arrays.copyOf(remaining, capacity);
        weights = Arrays.copyOf(weights, capacity);
        weightBefore = Arrays.copyOf(weightBefore, capacity + 1);
        for (int i = known; i < capacity; i++) {
            weights[i] = discipline.weight(i);
            weightBefore[i + 1] = weightBefore[i] + weights[i];
        }
    }
}
