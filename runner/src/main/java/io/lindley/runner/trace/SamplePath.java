package io.lindley.runner.trace;

import io.lindley.internal.simulate.event.EventEngine;
import io.lindley.internal.simulate.event.Station;
import io.lindley.runner.html.Curve;
import io.lindley.runner.html.Page;
import io.lindley.runner.html.Plot;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** The workload and queue length at several facilities, just after each instant at which any of them jumps. */
final class SamplePath {
    /** One facility's state at each of the path's times. The lost and the abandoned are counted from time 0. */
    static final class Track {
        final String name;
        final double[] queue;
        final double[] workload;
        final double[] lost;
        final double[] abandoned;

        private Track(String name, int length) {
            this.name = name;
            queue = new double[length];
            workload = new double[length];
            lost = new double[length];
            abandoned = new double[length];
        }
    }

    /** A station's state from this time until the next jump. Meanwhile the workload falls at the slope. */
    private record State(double time, int present, double slope, double workload, long lost, long abandoned) {}

    private static final class Recorder implements Replay.Observer {
        final List<State> states = new ArrayList<>(List.of(new State(0, 0, 0, 0, 0, 0)));
        private final GivenJobs jobs;
        private double now;
        private boolean arrived;

        Recorder(GivenJobs jobs) {
            this.jobs = jobs;
        }

        @Override
        public void arriving(int job) {
            now = jobs.arrivals[job];
            arrived = true;
        }

        @Override
        public void pass(Station station, double duration) {
            State last = states.get(states.size() - 1);
            if (duration > 0 && (arrived || station.present() != last.present || station.workRate() != last.slope)) {
                states.add(new State(
                        now,
                        station.present(),
                        station.workRate(),
                        station.workload(),
                        station.lost(),
                        station.abandoned()));
                arrived = false;
            }
            now += duration;
        }
    }

    final double[] times;

    /** The work that arrives at each time, whether or not it is admitted. */
    final double[] arrived;

    /** The class of the last to arrive at each time, from 1; 0 if nobody does. */
    final double[] arrivedClass;

    final List<Track> tracks = new ArrayList<>();
    private final List<List<State>> statesOfEach = new ArrayList<>();
    private final boolean oneWorkload;

    /** The path from 0 to the horizon; if that is infinite, to the last departure. The setups have their tracks' names. */
    SamplePath(GivenJobs jobs, Map<String, Replay.Setup> setups, double horizon) {
        int count = Math.min(jobs.count(), GivenJobs.MOST_SHOWN);
        for (Replay.Setup setup : setups.values()) {
            Recorder recorder = new Recorder(jobs);
            Replay.run(jobs, setup, count, recorder);
            statesOfEach.add(recorder.states);
        }
        oneWorkload = setups.values().stream()
                .allMatch(setup -> setup.facility().servers() == 1
                        && setup.facility().queues() == 1
                        && (setups.size() == 1
                                || (setup.servesEveryone() && setup.facility().hasSteadyServers())));
        DoubleStream all = DoubleStream.concat(
                DoubleStream.of(horizon),
                statesOfEach.stream().flatMap(List::stream).mapToDouble(State::time));
        DoubleArrayList instants = new DoubleArrayList();
        all.filter(time -> Double.isFinite(time) && time <= horizon).sorted().forEachOrdered(time -> {
            if (instants.isEmpty() || !hasCome(time, instants.getDouble(instants.size() - 1))) {
                instants.add(time);
            }
        });
        times = instants.toDoubleArray();
        arrived = new double[times.length];
        arrivedClass = new double[times.length];
        int job = 0;
        for (int i = 0; i < times.length; i++) {
            for (; job < count && hasCome(jobs.arrivals[job], times[i]); job++) {
                arrived[i] += jobs.size(job);
                arrivedClass[i] = jobs.classOf(job) + 1;
            }
        }
        setups.keySet().forEach(name -> tracks.add(track(name, statesOfEach.get(tracks.size()))));
    }

    /** Whether all the tracks have the same workload, as they do at one server that serves everyone. */
    boolean hasOneWorkload() {
        return oneWorkload;
    }

    List<Track> workloadTracks() {
        return oneWorkload ? tracks.subList(0, 1) : tracks;
    }

    Page addPlotsTo(Page page) {
        Plot workload = new Plot("Workload", "time", "work in the system");
        for (int index = 0; index < workloadTracks().size(); index++) {
            Track track = tracks.get(index);
            State[] states = atEachTime(statesOfEach.get(index));
            double[] x = new double[2 * times.length];
            double[] y = new double[x.length];
            // Each time has two points: the workload just before it, and just after.
            Arrays.setAll(x, i -> times[i / 2]);
            Arrays.setAll(y, i -> i == 0 ? 0 : workload(states[(i - 1) / 2], x[i]));
            workload.add(Curve.line(oneWorkload ? "workload" : track.name, x, y));
        }
        Plot queue = new Plot("Queue length", "time", "customers present");
        tracks.forEach(track -> queue.add(Curve.steps(track.name, times, track.queue)));
        return page.plot(workload).plot(queue);
    }

    private State[] atEachTime(List<State> states) {
        State[] current = new State[times.length];
        int last = 0;
        for (int i = 0; i < times.length; i++) {
            while (last + 1 < states.size() && hasCome(states.get(last + 1).time, times[i])) {
                last++;
            }
            current[i] = states.get(last);
        }
        return current;
    }

    private Track track(String name, List<State> jumps) {
        Track track = new Track(name, times.length);
        State[] states = atEachTime(jumps);
        for (int i = 0; i < times.length; i++) {
            track.queue[i] = states[i].present;
            track.workload[i] = workload(states[i], times[i]);
            track.lost[i] = (double) states[i].lost;
            track.abandoned[i] = (double) states[i].abandoned;
        }
        return track;
    }

    private static double workload(State state, double time) {
        return Math.max(0, state.workload - state.slope * Math.max(0, time - state.time));
    }

    /** Times that differ by rounding alone are one instant: a busy period ends at once under every discipline. */
    static boolean hasCome(double time, double now) {
        return time <= now * (1 + EventEngine.TIE);
    }
}
