package io.lindley.internal.simulate.drive;

import io.lindley.base.vector.Step;
import io.lindley.internal.simulate.event.ExitLog;
import io.lindley.internal.simulate.event.SizeRule;
import io.lindley.internal.simulate.event.Station;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.internal.simulate.measure.HorizonControls;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import java.util.function.DoubleSupplier;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/** Paths of any model to a horizon on the event engine, one after another. */
public final class HorizonPaths implements ObservedPaths {
    /** Changes the jobs of a path, and hears how the path goes. */
    public interface Planting extends SizeRule {
        /** A path begins, whose times are stretched by this factor. */
        void begin(double stretch);

        /** Some time passes. */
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
    private final DoubleSupplier uniforms;
    private final JobWatch watch;
    private final @Nullable Planting planting;
    private final @Nullable SizeRule rule;
    private final @Nullable FastForward fastForward;
    private final RandomStream stream;
    private final Traffic copy;
    private final boolean feelsLaterArrivals;
    private final JobWatch taggedWatch = new JobWatch(0, null);
    private final ExitLog served = new ExitLog();
    private final ExitLog gaveUp = new ExitLog();
    private @Nullable HorizonControls controls;

    /** The number of the path in hand, and the time of its step in hand, whose job is yet to come; NaN before the first. */
    private int lane;

    private double stepTime;

    /** With null for the planting, the paths are the model's own. */
    public HorizonPaths(Horizon horizon, @Nullable Planting planting, RandomStream stream) {
        this.horizon = horizon;
        this.planting = planting;
        this.stream = stream;
        traffic = Traffic.of(horizon.model(), stream);
        Uniforms plain = new Uniforms(stream);
        uniforms = traffic.commonUniforms(0, plain);
        watch = new JobWatch(
                horizon.hasEnvelope() ? horizon.fading() : 0,
                horizon.marks() ? traffic.commonUniforms(1, plain) : null);
        watch.inner = planting;
        rule = horizon.hasEnvelope() || horizon.marks() ? watch : null;
        fastForward = FastForward.fits(horizon.model()) ? new FastForward(traffic, this::pass) : null;
        feelsLaterArrivals = horizon.model().facility().feelsLaterArrivals();
        copy = traffic.fork();
        copy.station.logExits(served, gaveUp);
    }

    @Override
    public void run(int count, Observation[] observations) {
        for (int path = 0; path < count; path++) {
            runPath(path, observations);
        }
    }

    @Override
    public void measure(HorizonControls wanted) {
        controls = wanted;
    }

    private void runPath(int path, Observation[] observations) {
        lane = path;
        if (controls != null) {
            controls.restart(path);
        }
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
            runTo(observations[epoch], then - now);
            now = then;
            observe(observations[epoch], path);
            if (planting != null) {
                planting.observed(epoch);
            }
            if (horizon.tagged()) {
                traffic.align();
                followTagged(observations[epoch], path, epoch);
                traffic.align();
            }
        }
    }

    /** Runs on to an observation, and writes its controls. */
    private void runTo(Observation next, double time) {
        HorizonControls wanted = controls;
        if (wanted == null) {
            runFor(time);
            return;
        }
        wanted.aim(lane, time);
        stepTime = Double.NaN;
        runFor(time);
        wanted.step(lane, stepTime, Step.NO_JOB);
        wanted.collect(lane, next.controls);
    }

    private void runFor(double time) {
        stream.checkWanted();
        if (fastForward != null) {
            fastForward.runFor(time);
            return;
        }
        double left = time;
        while (traffic.untilArrival() <= left) {
            left -= traffic.untilArrival();
            await(traffic.untilArrival());
            traffic.admitBatch();
        }
        await(left);
    }

    private void await(double time) {
        pass(time, time - traffic.await(time));
    }

    private void pass(double duration, double idle) {
        if (controls != null && !Double.isNaN(stepTime)) {
            controls.step(lane, stepTime, traffic.jobs.latestSize());
        }
        stepTime = duration;
        watch.pass(duration, idle);
        if (planting != null) {
            planting.pass(duration);
        }
    }

    private void observe(Observation seen, int path) {
        Station station = traffic.station;
        seen.work[path] = station.workload();
        seen.present[path] = station.present();
        seen.unserved[path] = (double) (station.lost() + station.abandoned());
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
        long number = copy.station.arrived();
        served.clear();
        gaveUp.clear();
        boolean admitted = copy.admitOne();
        seen.taggedClass[path] = copy.jobs.classIndex();
        int entry = admitted ? follow(number) : -1;
        seen.wait[path] = entry < 0 ? Double.NaN : served.waits[entry];
        seen.sojourn[path] = entry < 0 ? Double.NaN : served.stays[entry];
        seen.taggedEnvelope[path] = taggedWatch.envelope;
        if (planting != null) {
            planting.followed(epoch);
        }
        traffic.jobs.follow(rule);
    }

    /** Runs the copy until a customer has left. Returns its entry among the served, or -1 if it gave up. */
    private int follow(long number) {
        while (true) {
            int entry = served.find(number);
            if (entry >= 0 || gaveUp.find(number) >= 0) {
                return entry;
            }
            served.clear();
            gaveUp.clear();
            double next = copy.station.untilEvent();
            // Arrivals after the tagged customer has left are never drawn, so their sizes bear on nothing.
            if (!feelsLaterArrivals || next <= copy.untilArrival()) {
                copy.await(next);
            } else {
                copy.awaitArrival();
                copy.admitBatch();
            }
        }
    }
}
