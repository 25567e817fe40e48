package io.lindley.internal.simulate.drive;

import io.lindley.internal.simulate.event.Probe;
import io.lindley.internal.simulate.event.Probes;
import io.lindley.internal.simulate.event.SizeRule;
import io.lindley.internal.simulate.event.Station;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/** Paths of any model to a horizon on the general station, one after another. */
public final class HorizonPaths implements ObservedPaths {
    /** Changes the jobs of a path, and hears how the path goes. */
    public interface Planting extends SizeRule {
        /** A path begins, whose times are stretched by this factor. */
        void begin(double stretch);

        /** So much time passes. */
        void pass(double duration);

        /** The path has been observed at this epoch. */
        void observed(int epoch);

        /** The rule for the jobs of the copy in which a tagged customer, who comes first, is about to be followed. */
        SizeRule forTagged(int epoch);

        /** That customer has left. */
        void followed(int epoch);
    }

    private final Horizon horizon;
    private final Traffic traffic;
    private final Uniforms uniforms;
    private final JobWatch watch;
    private final @Nullable Planting planting;
    private final @Nullable SizeRule rule;
    private final @Nullable FastForward fastForward;
    private final RandomStream stream;
    private final Traffic copy;
    private final JobWatch taggedWatch = new JobWatch(0, null);
    private final Fate fate = new Fate();

    /** With null for the planting, the paths are the model's own. */
    public HorizonPaths(Horizon horizon, @Nullable Planting planting, RandomStream stream) {
        this.horizon = horizon;
        this.planting = planting;
        this.stream = stream;
        traffic = Traffic.of(horizon.model(), stream);
        uniforms = new Uniforms(stream);
        watch = new JobWatch(horizon.hasEnvelope() ? horizon.fading() : 0, horizon.marks() ? uniforms : null);
        watch.inner = planting;
        rule = horizon.hasEnvelope() || horizon.marks() ? watch : null;
        fastForward = FastForward.fits(horizon.model()) ? new FastForward(traffic, this::pass) : null;
        if (rule != null && fastForward == null) {
            Probe.OfTime clock = (station, duration) -> pass(duration, station.present() == 0 ? duration : 0);
            traffic.station.observe(Probes.of(clock));
        }
        copy = traffic.fork();
        copy.station.observe(Probes.of(fate));
    }

    @Override
    public void run(int count, Observation[] observations) {
        for (int path = 0; path < count; path++) {
            runPath(path, observations);
        }
    }

    private void runPath(int path, Observation[] observations) {
        double stretch = horizon.exponential() ? -FastMath.log(uniforms.getAsDouble()) : 1;
        if (planting != null) {
            planting.begin(stretch);
        }
        traffic.jobs.follow(rule);
        traffic.restart();
        watch.restart(0);
        if (horizon.initialWork() > 0) {
            traffic.station.admit(horizon.initialWork());
        }
        for (int left = horizon.initialCustomers(); left > 0; left--) {
            traffic.admitOne();
        }
        double now = 0;
        for (int epoch = 0; epoch < horizon.times().length; epoch++) {
            double then = stretch * horizon.times()[epoch] + horizon.lateness(epoch);
            runFor(then - now);
            now = then;
            observe(observations[epoch], path);
            if (planting != null) {
                planting.observed(epoch);
            }
            if (horizon.tagged()) {
                followTagged(observations[epoch], path, epoch);
            }
        }
    }

    private void runFor(double time) {
        if (fastForward == null) {
            traffic.runFor(time);
        } else {
            stream.checkWanted();
            fastForward.runFor(time);
        }
    }

    private void pass(double duration, double idle) {
        watch.pass(duration, idle);
        if (planting != null) {
            planting.pass(duration);
        }
    }

    private void observe(Observation seen, int path) {
        Station station = traffic.station;
        seen.work[path] = station.workload();
        seen.present[path] = station.present();
        seen.busy[path] = station.busyServers();
        seen.jobs[path] = (double) (station.arrived() - (horizon.initialWork() > 0 ? 1 : 0));
        seen.envelope[path] = watch.envelope;
        seen.markedSize[path] = watch.markedSize;
        seen.idleSinceMark[path] = watch.idleSinceMark;
        seen.largest[path] = watch.largest;
    }

    private void followTagged(Observation seen, int path, int epoch) {
        copy.copyFrom(traffic);
        taggedWatch.restart(watch.envelope);
        taggedWatch.inner = planting == null ? null : planting.forTagged(epoch);
        copy.jobs.follow(horizon.hasEnvelope() ? taggedWatch : null);
        fate.expect(copy.station.arrived());
        // A customer with no work or no patience may leave while it is being admitted.
        if (!copy.admitOne()) {
            fate.known = true;
        }
        seen.taggedClass[path] = copy.jobs.classIndex();
        boolean overtaken = horizon.model().discipline().overtakes();
        while (!fate.known) {
            double next = copy.station.untilEvent();
            // Arrivals after the tagged customer has left are never drawn, so their sizes bear on nothing.
            if (!overtaken || next <= copy.untilArrival()) {
                copy.await(next);
            } else {
                copy.awaitArrival();
                copy.admitBatch();
            }
        }
        seen.wait[path] = fate.wait;
        seen.sojourn[path] = fate.sojourn;
        seen.taggedEnvelope[path] = taggedWatch.envelope;
        if (planting != null) {
            planting.followed(epoch);
        }
        traffic.jobs.follow(rule);
    }

    /** What becomes of one customer. */
    private static final class Fate implements Probe.OfDepartures, Probe.OfAbandonments {
        long number;
        boolean known;
        double wait;
        double sojourn;

        void expect(long customer) {
            number = customer;
            known = false;
            wait = Double.NaN;
            sojourn = Double.NaN;
        }

        @Override
        public void departed(long customer, int classIndex, double wait, double sojourn) {
            if (customer == number) {
                known = true;
                this.wait = wait;
                this.sojourn = sojourn;
            }
        }

        @Override
        public void abandoned(long customer, int classIndex, double stay) {
            known |= customer == number;
        }
    }
}
