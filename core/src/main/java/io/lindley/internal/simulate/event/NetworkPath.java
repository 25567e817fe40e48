package io.lindley.internal.simulate.event;

import io.lindley.distribution.Distribution;
import io.lindley.network.Network;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One path of a network. It runs by itself, and drivers decide how far. */
public final class NetworkPath {
    final Program program;
    private final double scale;
    final EventEngine engine;
    final Requests requests;
    private final Deadlocks deadlocks;

    private NetworkPath(Program program, double scale) {
        this.program = program;
        this.scale = scale;
        Network network = program.network;
        int sources = network.sources().size();
        List<EventEngine.Plan> plans = IntStream.range(0, program.holds.length)
                .mapToObj(i -> new EventEngine.Plan(
                        network.stations().get(i).facility().withClasses(sources),
                        program.patiences[i] != null,
                        program.holds[i]))
                .toList();
        engine = new EventEngine(plans, scale, program.draws, program);
        requests = Objects.requireNonNull(engine.requests);
        deadlocks = new Deadlocks(engine, requests, network);
    }

    /** A path of a valid network. It must be restarted before it runs. */
    public static NetworkPath of(Network network, Draws draws) {
        double scale = network.laws()
                .distinct()
                .mapToDouble(EventEngine::typical)
                .min()
                .orElse(0);
        return new NetworkPath(new Program(network, draws), Double.isFinite(scale) ? scale : 0);
    }

    /** Another path of the network, which draws from the same sources. */
    public NetworkPath fork() {
        return new NetworkPath(program, scale);
    }

    /** Starts at time 0: empty, with closed users starting to think. */
    public void restart() {
        align();
        engine.clear();
    }

    /** On a paired stream, brings the coming requests into step with the other networks' paths, as each restart does. */
    public void align() {
        program.draws.align();
    }

    /** Takes on the state of a fork. What is watched and logged stays as it is. */
    public void copyFrom(NetworkPath other) {
        engine.copyFrom(other.engine);
    }

    /** Lets a finite time pass, with the events up to and including its last instant. */
    public void elapse(double time) {
        engine.elapse(time);
    }

    /** The time to the next event; infinite if there is none. */
    public double untilEvent() {
        return engine.calendar.least - engine.now;
    }

    /** Ends the run with a {@link RunStopped} if any visits are in a deadlock. It takes time in proportion to all visits. */
    public void refuseDeadlock() {
        deadlocks.refuse();
    }

    /** Begins one more request of a source now, for which no user waits, and returns its number. */
    public long send(int source) {
        long number = requests.sources.begun;
        requests.sources.send(source, false);
        engine.elapse(0);
        return number;
    }

    /** From now on, lets no more than this many requests begin after a restart, even within a batch. */
    public void limitRequests(long most) {
        requests.sources.most = most;
    }

    /** From now on, logs the requests that succeed and those that fail, each with its source as its class. */
    public void logRequests(@Nullable ExitLog successes, @Nullable ExitLog failures) {
        requests.sources.successes = successes;
        requests.sources.failures = failures;
    }

    public Station station(int index) {
        return engine.stations[index];
    }

    /** The visits that are present at any station. */
    public int present() {
        return requests.present;
    }

    /** The delays, backoffs and think times that are running. */
    public int delays() {
        return engine.delays.count();
    }

    /**
     * A length that this many of the delays and backoffs under way reach; 0 if there are fewer. A delay counts for no more
     * than its law's 99% quantile. Timeouts may cut delays short, so their ages count unless those are still growing.
     *
     * @param elapsed the time since the start
     */
    public double longDelay(int count, double elapsed) {
        Timers delays = engine.delays;
        int[] frames = delays.items()
                .filter(frame -> requests.nodeOf(frame).kind != Node.THINK)
                .toArray();
        if (frames.length < count) {
            return 0;
        }
        Map<Distribution, Double> quantiles = new HashMap<>();
        double length = ranked(frames, count, frame -> {
            Node node = requests.nodeOf(frame);
            double drawn = delays.age(frame) + delays.left(frame);
            return node.kind == Node.DELAY && node.law != null
                    ? Math.min(drawn, quantiles.computeIfAbsent(node.law, law -> law.upperQuantile(0.01)))
                    : drawn;
        });
        double age = ranked(frames, count, delays::age);
        return age < elapsed / 2 ? Math.min(age, length) : length;
    }

    private static double ranked(int[] frames, int rank, IntToDoubleFunction value) {
        return IntStream.of(frames).mapToDouble(value).sorted().toArray()[frames.length - rank];
    }

    /** Whether nothing at all is running. Closed users, who think, count as running. */
    public boolean isIdle() {
        return requests.present == 0 && engine.delays.count() == 0;
    }

    /** Whether anything is still running for a request with a lower number than this. There are no closed sources. */
    public boolean runsAnyBefore(long number) {
        Frames frames = requests.frames;
        for (int frame = 0; frame < frames.used; frame++) {
            if (frames.get(frame, Frames.STATE) != Frames.FREE
                    && frames.get(frame, Frames.PARENT) == Frames.NONE
                    && frames.numbers[frame] < number) {
                return true;
            }
        }
        return false;
    }

    /** Adds the age of each request that is under way to the sum of its source. */
    public void addAges(double[] sums) {
        Frames frames = requests.frames;
        for (int frame = 0; frame < frames.used; frame++) {
            if (frames.get(frame, Frames.STATE) > Frames.ENDED && frames.get(frame, Frames.PARENT) == Frames.NONE) {
                Node node = requests.nodes[frames.get(frame, Frames.NODE)];
                sums[node.source] += node.kind == Node.THINK ? 0 : engine.now - frames.starts[frame];
            }
        }
    }

    /** The requests that have begun since the start. They are numbered from 0 in that order. */
    public long begun() {
        return requests.sources.begun;
    }

    /** Of those, the ones that have ended. */
    public long ended() {
        return requests.sources.ended;
    }

    /** About how long the retry budgets take to forget that they started full, as a multiple of the time since the start. */
    public double settlingOfBudgets() {
        return requests.tokens.settling();
    }

    /** The events since the start. */
    public long events() {
        return engine.events;
    }

    /** Returns the services that a station has completed for a source since the last such call. */
    public long takeServices(int station, int source) {
        int group = engine.stations[station].firstGroup + source;
        long count = requests.services[group];
        requests.services[group] = 0;
        return count;
    }
}
