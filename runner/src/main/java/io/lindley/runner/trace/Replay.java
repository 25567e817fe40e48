package io.lindley.runner.trace;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.base.vector.Kernels;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Variates;
import io.lindley.internal.simulate.event.Draws;
import io.lindley.internal.simulate.event.ExitLog;
import io.lindley.internal.simulate.event.Station;
import io.lindley.model.Facility;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import java.util.BitSet;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What becomes of given jobs at one facility. The station sees only gaps, so no clock's rounding enters. */
final class Replay {
    private static final int JOBS_BETWEEN_CHECKS = 1 << 12;

    private static final double MOST_CHANGES = 1e9;

    /** How a job's stay ends. */
    enum Fate {
        SERVED,
        LOST,
        ABANDONED
    }

    /**
     * The facility, and the patience of those who come to it.
     *
     * @param seed decides the patience of each job, and the choices of a random discipline or dispatch
     */
    record Setup(Facility facility, Optional<Distribution> patience, long seed) {
        boolean servesEveryone() {
            return !facility.isBounded() && patience.isEmpty();
        }
    }

    /** Hears of time passing, and of each arrival by its number. */
    interface Observer {
        void arriving(int job);

        /** The station, as it is now, is about to go this long without an event. */
        void pass(Station station, double duration);
    }

    final GivenJobs jobs;
    final Setup setup;

    /** The time that each job spent in the system. */
    final double[] stays;

    /** The times until service first began. Empty if the discipline has no wait and serves everyone at once. */
    final double[] waits;

    private final BitSet lost = new BitSet();
    private final BitSet abandoned = new BitSet();
    private final ExitLog served = new ExitLog();
    private final ExitLog gaveUp = new ExitLog();
    private int longestQueue;

    private Replay(GivenJobs jobs, Setup setup, int count) {
        this.jobs = jobs;
        this.setup = setup;
        stays = new double[count];
        waits = new double
                [setup.facility.mayKeepWaiting() || setup.facility.discipline().reportsWait() ? count : 0];
    }

    static Replay run(GivenJobs jobs, Setup setup) {
        return run(jobs, setup, () -> false);
    }

    /** Replays all the jobs, or throws {@link CancellationException} soon after it is told to stop. */
    static Replay run(GivenJobs jobs, Setup setup, BooleanSupplier stopped) {
        return run(jobs, setup, jobs.count(), null, stopped);
    }

    /** Replays the first {@code count} jobs. */
    static Replay run(GivenJobs jobs, Setup setup, int count, Observer observer) {
        return run(jobs, setup, count, observer, () -> false);
    }

    private static Replay run(
            GivenJobs jobs, Setup setup, int count, @Nullable Observer observer, BooleanSupplier stopped) {
        // Each purpose has a stream of its own, apart from the one that made the jobs. So a job has the same patience
        // under every discipline.
        requireFewChanges(jobs, setup.facility, count);
        Station station = Station.alone(
                setup.facility, setup.patience.isPresent(), jobs.typicalSize(), Draws.of(stream(~setup.seed)));
        station.clear();
        DoubleSupplier patience = setup.patience
                .<DoubleSupplier>map(law -> Variates.of(law, stream(setup.seed ^ Long.MIN_VALUE))::next)
                .orElse(() -> Double.POSITIVE_INFINITY);
        Replay replay = new Replay(jobs, setup, count);
        station.logExits(replay.served, replay.gaveUp);
        for (int job = 0; job < count; job++) {
            if (job % JOBS_BETWEEN_CHECKS == 0 && stopped.getAsBoolean()) {
                throw new CancellationException();
            }
            if (jobs.gaps[job] > 0) {
                replay.elapse(station, jobs.gaps[job], observer);
            }
            if (observer != null) {
                observer.arriving(job);
            }
            if (!station.admit(jobs.size(job), jobs.classOf(job), patience.getAsDouble())) {
                replay.lost.set(job);
            }
        }
        replay.elapse(station, Double.POSITIVE_INFINITY, observer);
        if (station.present() > 0) {
            throw new BadArgument(
                    "servers",
                    "the schedule ends with no server, and leaves " + station.present()
                            + " of the jobs unserved for ever");
        }
        return replay;
    }

    private static void requireFewChanges(GivenJobs jobs, Facility facility, int count) {
        double work = facility.changeRate() == 0
                ? 0
                : IntStream.range(0, count).mapToDouble(jobs::size).sum();
        double changes = facility.changeRate()
                * ((count == 0 ? 0 : jobs.arrivals[count - 1] - jobs.arrivals[0])
                        + work / facility.pace() / facility.queues());
        if (changes > MOST_CHANGES) {
            throw new BadArgument(
                    facility.pauses().isPresent() ? "up" : "servers",
                    "the servers would pause or change about " + Numbers.text(changes, 2)
                            + " times, and the limit is 1e9; check the unit of time");
        }
    }

    private static RandomStream stream(long seed) {
        return RandomStream.of(Generator.SPLITMIX, seed, Kernels.SCALAR);
    }

    private void elapse(Station station, double time, @Nullable Observer observer) {
        longestQueue = Math.max(longestQueue, station.present());
        double left = time;
        while (observer != null && station.present() > 0 && station.untilEvent() < left) {
            double next = station.untilEvent();
            observer.pass(station, next);
            station.elapse(next);
            left -= next;
        }
        if (observer != null) {
            observer.pass(station, left);
        }
        station.elapse(left);
        readExits();
    }

    Fate fate(int job) {
        return lost.get(job) ? Fate.LOST : abandoned.get(job) ? Fate.ABANDONED : Fate.SERVED;
    }

    double departure(int job) {
        return jobs.arrivals[job] + stays[job];
    }

    /** The most that were present for any length of time. */
    int longestQueue() {
        return longestQueue;
    }

    private void readExits() {
        for (int i = 0; i < served.count; i++) {
            int job = (int) served.numbers[i];
            stays[job] = served.stays[i];
            if (waits.length > 0) {
                waits[job] = served.waits[i];
            }
        }
        for (int i = 0; i < gaveUp.count; i++) {
            stays[(int) gaveUp.numbers[i]] = gaveUp.stays[i];
            abandoned.set((int) gaveUp.numbers[i]);
        }
        served.clear();
        gaveUp.clear();
    }
}
