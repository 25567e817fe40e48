package io.lindley.runner.trace;

import io.lindley.base.vector.Kernels;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Variates;
import io.lindley.internal.simulate.event.Probe;
import io.lindley.internal.simulate.event.Probes;
import io.lindley.internal.simulate.event.Station;
import io.lindley.model.Facility;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import java.util.BitSet;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** What becomes of given jobs at one facility. The station sees only gaps, so no clock's rounding enters. */
final class Replay implements Probe.OfDepartures, Probe.OfAbandonments {
    private static final int JOBS_BETWEEN_LOOKS = 1 << 12;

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
    interface Observer extends Probe.OfTime {
        void arriving(int job);
    }

    final GivenJobs jobs;
    final Setup setup;

    /** The time that each job spent in the system. */
    final double[] stays;

    /** Empty unless the discipline has a wait. */
    final double[] waits;

    private final BitSet lost = new BitSet();
    private final BitSet abandoned = new BitSet();
    private int longestQueue;

    private Replay(GivenJobs jobs, Setup setup, int count) {
        this.jobs = jobs;
        this.setup = setup;
        stays = new double[count];
        waits = new double[setup.facility.discipline().hasWait() ? count : 0];
    }

    static Replay run(GivenJobs jobs, Setup setup) {
        return run(jobs, setup, () -> false);
    }

    /** Replays all the jobs, or throws {@link CancellationException} soon after it is told to stop. */
    static Replay run(GivenJobs jobs, Setup setup, BooleanSupplier stopped) {
        return run(jobs, setup, jobs.count(), null, stopped);
    }

    /** Replays the first so many jobs. */
    static Replay run(GivenJobs jobs, Setup setup, int count, Observer observer) {
        return run(jobs, setup, count, observer, () -> false);
    }

    private static Replay run(
            GivenJobs jobs, Setup setup, int count, @Nullable Observer observer, BooleanSupplier stopped) {
        // Each purpose has a stream of its own, apart from the one that made the jobs. So a job has the same patience
        // under every discipline.
        Station station = new Station(setup.facility, new Uniforms(stream(~setup.seed)));
        DoubleSupplier patience = setup.patience
                .<DoubleSupplier>map(law -> Variates.of(law, stream(setup.seed ^ Long.MIN_VALUE))::next)
                .orElse(() -> Double.POSITIVE_INFINITY);
        Replay replay = new Replay(jobs, setup, count);
        station.observe(observer == null ? Probes.of(replay) : Probes.of(replay, observer));
        for (int job = 0; job < count; job++) {
            if (job % JOBS_BETWEEN_LOOKS == 0 && stopped.getAsBoolean()) {
                throw new CancellationException();
            }
            if (jobs.gaps[job] > 0) {
                replay.elapse(station, jobs.gaps[job]);
            }
            if (observer != null) {
                observer.arriving(job);
            }
            if (!station.admit(jobs.size(job), jobs.classOf(job), patience.getAsDouble())) {
                replay.lost.set(job);
            }
        }
        replay.elapse(station, Double.POSITIVE_INFINITY);
        return replay;
    }

    private static RandomStream stream(long seed) {
        return RandomStream.of(Generator.SPLITMIX, seed, Kernels.SCALAR);
    }

    private void elapse(Station station, double time) {
        longestQueue = Math.max(longestQueue, station.present());
        station.elapse(time);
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

    @Override
    public void departed(long customer, int classIndex, double wait, double sojourn) {
        stays[(int) customer] = sojourn;
        if (waits.length > 0) {
            waits[(int) customer] = wait;
        }
    }

    @Override
    public void abandoned(long customer, int classIndex, double stay) {
        stays[(int) customer] = stay;
        abandoned.set((int) customer);
    }
}
