package io.lindley.internal.simulate.event;

import io.lindley.distribution.Exponential;
import io.lindley.model.Pauses;
import io.lindley.model.StepFunction;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What happens to servers whether or not they are busy: the pauses of replicas, and the steps of schedules. */
final class Changes {
    record Pausing(Replica replica, DoubleSupplier up, DoubleSupplier down) {}

    private record Scheduled(Station station, StepFunction counts) {}

    private final EventEngine engine;
    final int firstLeaf;
    final Pausing[] pausing;

    /** For each of those, the whole length of the up or down time that it is in. */
    final double[] lengths;

    private final Scheduled[] scheduled;

    /** The step that each schedule is in. */
    private final int[] steps;

    Changes(EventEngine engine, int firstLeaf) {
        this.engine = engine;
        this.firstLeaf = firstLeaf;
        Draws draws = engine.draws.forUse(CommonDraws.Use.PAUSES, 0);
        pausing = Stream.of(engine.replicas)
                .flatMap(replica -> replica.station.facility.pauses().stream()
                        .map(laws -> new Pausing(replica, draws.of(laws.up()), draws.of(laws.down()))))
                .toArray(Pausing[]::new);
        scheduled = Stream.of(engine.stations)
                .flatMap(station ->
                        station.facility.schedule().stream().map(each -> new Scheduled(station, each.counts())))
                .toArray(Scheduled[]::new);
        lengths = new double[pausing.length];
        steps = new int[scheduled.length];
    }

    int leaves() {
        return pausing.length + scheduled.length;
    }

    /** Puts the first changes in the calendar, at time 0. */
    void restart() {
        for (int i = 0; i < pausing.length; i++) {
            lengths[i] = pausing[i].up.getAsDouble();
            engine.calendar.set(firstLeaf + i, lengths[i]);
        }
        for (int i = 0; i < scheduled.length; i++) {
            steps[i] = 0;
            engine.calendar.set(firstLeaf + pausing.length + i, scheduled[i].counts.length(0));
        }
    }

    /** Draws afresh the rest of each time up or down that has no memory. */
    void redrawExponential() {
        for (int i = 0; i < pausing.length; i++) {
            Replica replica = pausing[i].replica;
            Pauses laws = replica.station.facility.pauses().orElseThrow();
            if ((replica.down ? laws.down() : laws.up()) instanceof Exponential) {
                double rest = (replica.down ? pausing[i].down : pausing[i].up).getAsDouble();
                engine.calendar.set(firstLeaf + i, engine.after(rest));
            }
        }
    }

    void fire(int leaf) {
        int index = leaf - firstLeaf;
        double length = index < pausing.length ? toggle(index) : step(index - pausing.length);
        engine.calendar.set(leaf, engine.after(length));
    }

    private double toggle(int index) {
        Pausing each = pausing[index];
        Station station = each.replica.station;
        station.account();
        boolean down = each.replica.toggle();
        station.changed(each.replica, 0);
        lengths[index] = (down ? each.down : each.up).getAsDouble();
        return lengths[index];
    }

    private double step(int index) {
        StepFunction counts = scheduled[index].counts;
        Station station = scheduled[index].station;
        steps[index] = (steps[index] + 1) % counts.count();
        station.account();
        for (Replica replica : station.replicas) {
            replica.setServers((int) counts.value(steps[index]));
            station.changed(replica, 0);
        }
        return counts.length(steps[index]);
    }

    /** The most servers that a replica of this station has now or will ever have. */
    int mostServersToCome(Station station) {
        for (int i = 0; i < scheduled.length; i++) {
            StepFunction counts = scheduled[i].counts;
            if (scheduled[i].station == station && !counts.repeats()) {
                return (int) IntStream.range(steps[i], counts.count())
                        .mapToDouble(counts::value)
                        .max()
                        .orElseThrow();
            }
        }
        return station.service.mostServers;
    }

    void copyFrom(Changes other) {
        System.arraycopy(other.lengths, 0, lengths, 0, lengths.length);
        System.arraycopy(other.steps, 0, steps, 0, steps.length);
    }
}
