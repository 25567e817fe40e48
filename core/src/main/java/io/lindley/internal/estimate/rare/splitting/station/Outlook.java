package io.lindley.internal.estimate.rare.splitting.station;

import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.estimate.rare.splitting.Scores;
import io.lindley.internal.gate.BasicParts;
import io.lindley.internal.simulate.event.Draws;
import io.lindley.internal.simulate.event.ExitLog;
import io.lindley.internal.simulate.event.Station;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import java.util.Arrays;

/**
 * The height of a station: what the measure would come to if only ordinary traffic followed. For waits and sojourns it
 * asks the discipline itself, by emptying a copy of the station with one more customer in it.
 */
final class Outlook {
    private final Measure measure;
    private final QueueModel model;
    private final Scores scores;
    private final Station copy;
    private final boolean followsWork;
    private final boolean waitsForWorkload;
    private final double stretch;
    private final double newcomer;
    private final double[] phaseValues;
    private final ExitLog served = new ExitLog();

    private double clock;
    private double longest;

    Outlook(RareEvent event, Scores scores, RandomStream stream) {
        this.scores = scores;
        measure = event.measure();
        model = event.model();
        copy = Traffic.stationOf(model, Draws.of(stream));
        copy.logExits(served, null);
        followsWork = StationSplitting.isSkewed(model);
        stretch = measure == Measure.BUSY_PERIOD || model.discipline().overtakes() ? Importance.stretch(model) : 1;
        waitsForWorkload = (measure == Measure.WAIT || measure == Measure.SOJOURN)
                && model.servers() == 1
                && model.discipline().equals(Discipline.FCFS)
                && !model.abandons()
                && BasicParts.only(model);
        newcomer = model.service().upperQuantile(0.25);
        double customer =
                measure.isCount() ? 1 : event.scale() * (measure == Measure.WORKLOAD ? 1 : stretch / model.servers());
        phaseValues = Arrays.stream(Importance.phaseValues(model))
                .map(value -> value * customer)
                .toArray();
    }

    /** Whether each customer's wait is the workload that it finds, so that its stay is known on arrival. */
    boolean waitsForWorkload() {
        return waitsForWorkload;
    }

    /** Whether computing the height takes time in proportion to the queue. */
    boolean empties() {
        return !measure.isCount() && measure != Measure.WORKLOAD && !waitsForWorkload && !isOneServersBusyPeriod();
    }

    private boolean isOneServersBusyPeriod() {
        return measure == Measure.BUSY_PERIOD && model.servers() == 1 && !model.abandons();
    }

    /** The height once a cycle has lasted for {@code elapsed}, if customers may come for {@code timeLeft} more. */
    double height(Traffic traffic, double elapsed, double timeLeft) {
        Station station = traffic.station;
        double own;
        if (measure.isCount()) {
            // Work beyond what the customers usually bring is a long service, during which more will come.
            double excess = followsWork
                    ? station.workload() - station.present() * model.service().mean()
                    : 0;
            own = station.present() + (excess > 0 ? model.arrivalRate() * Math.min(timeLeft, excess) : 0);
        } else if (measure == Measure.WORKLOAD || waitsForWorkload) {
            own = station.workload();
        } else if (isOneServersBusyPeriod()) {
            own = elapsed + stretch * station.workload();
        } else if (measure == Measure.BUSY_PERIOD) {
            copy.copyFrom(station);
            served.clear();
            own = elapsed + Math.max(copy.drain(), stretch * station.workload() / model.servers());
        } else if (measure == Measure.WAIT && followsWork) {
            // A big job at the back of the line holds up nobody who is present, but it will hold up those to come.
            own = Math.max(longestStay(station), stretch * station.workload() / model.servers());
        } else {
            own = longestStay(station);
        }
        return own + phaseValues[traffic.gaps.phase()];
    }

    private double longestStay(Station station) {
        copy.copyFrom(station);
        clock = 0;
        longest = 0;
        served.clear();
        copy.admit(newcomer, Math.max(0, model.classes().size() - 1), Double.POSITIVE_INFINITY);
        readExits();
        while (copy.present() > 0) {
            double time = copy.untilEvent();
            clock += time;
            copy.elapse(time);
            readExits();
        }
        return longest;
    }

    private void readExits() {
        for (int i = 0; i < served.count; i++) {
            departed(served.numbers[i], served.waits[i], served.stays[i]);
        }
        served.clear();
    }

    /** A customer whom nobody can overtake says nothing of those to come, and counts only for a level that it exceeds. */
    private void departed(long customer, double wait, double sojourn) {
        double value = measure == Measure.WAIT ? wait : sojourn;
        double toCome = Math.max(0, clock - (sojourn - value));
        boolean settled = !followsWork
                && customer < copy.arrived() - 1
                && !model.discipline().overtakes()
                && !model.facility().isDispatched();
        longest = Math.max(longest, settled ? scores.levelBelow(value) : value + (stretch - 1) * toCome);
    }

    /** Roughly the height that a job of this size leads to. */
    double afterJob(double height, double size) {
        if (measure.isCount()) {
            return height + model.arrivalRate() * size;
        }
        if (measure == Measure.WORKLOAD || waitsForWorkload) {
            return height + size;
        }
        double ownStay = measure == Measure.SOJOURN && followsWork ? stretch * size : scores.levelBelow(size);
        return Math.max(ownStay, height + stretch * size / model.servers());
    }
}
