package io.lindley.internal.simulate.event;

import io.lindley.base.errors.RunStopped;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Batch;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sends the requests of a network, numbers them, and logs their ends. */
final class Sources {
    /** The cap on frames, beside a few for each closed user. It keeps a path within about 200 MB. */
    private static final int MOST_FRAMES = 1_000_000;

    private static final int FRAMES_A_USER = 4;

    /** The requests that have begun since the start, and those of them that have ended. */
    long begun;

    long ended;

    /** No more requests than this begin. */
    long most = Long.MAX_VALUE;

    @Nullable
    ExitLog successes;

    @Nullable
    ExitLog failures;

    private final EventEngine engine;
    private final Program program;
    private final Requests requests;
    private final long mostFrames;

    /** By source, its users; 0 if it is open. */
    private final int[] users;

    // By leaf of the calendar, an open source: its index, its gaps, its batches, and what is left of the batch in hand.
    final int[] open;
    final Gaps[] gaps;
    private final Batch[] batches;
    private final DoubleSupplier[] batchDraws;
    private final int[] matesLeft;

    /** The number of a request of a closed source that no user waits for, or -1. */
    private long extra;

    Sources(EventEngine engine, Program program, Requests requests) {
        this.engine = engine;
        this.program = program;
        this.requests = requests;
        List<SourceModel> all = program.network.sources();
        users = all.stream().mapToInt(SourceModel::users).toArray();
        mostFrames = MOST_FRAMES
                + FRAMES_A_USER * Arrays.stream(users).asLongStream().sum();
        open = IntStream.range(0, users.length)
                .filter(source -> users[source] == 0)
                .toArray();
        gaps = Arrays.stream(open)
                .mapToObj(source -> {
                    ArrivalProcess process = all.get(source).arrivals().orElseThrow();
                    Distribution law = process.gaps().orElse(Exponential.withRate(1));
                    return new Gaps(
                            process,
                            program.draws.forUse(CommonDraws.Use.GAPS, source).of(law));
                })
                .toArray(Gaps[]::new);
        batches =
                Arrays.stream(open).mapToObj(source -> all.get(source).batch()).toArray(Batch[]::new);
        batchDraws = Arrays.stream(open)
                .mapToObj(source -> program.draws.forUse(CommonDraws.Use.BATCHES, source).uniforms)
                .toArray(DoubleSupplier[]::new);
        matesLeft = new int[open.length];
    }

    /** Puts the first arrivals in the calendar, and lets the users start to think. */
    void restart() {
        begun = 0;
        ended = 0;
        extra = -1;
        for (int i = 0; i < open.length; i++) {
            gaps[i].restart(0);
            matesLeft[i] = 0;
            engine.calendar.set(engine.firstSourceLeaf + i, gaps[i].next());
        }
        for (int source = 0; source < users.length; source++) {
            for (int left = users[source]; left > 0; left--) {
                requests.begin(requests.frames.add(Frames.NONE), program.thinks[source]);
            }
        }
    }

    /** One request of an open source is due. The rest of its batch follows after whatever else happens at this instant. */
    void arrive(int leaf) {
        int i = leaf - engine.firstSourceLeaf;
        matesLeft[i] = (matesLeft[i] == 0 ? batches[i].draw(batchDraws[i]) : matesLeft[i]) - 1;
        engine.calendar.set(leaf, matesLeft[i] > 0 ? engine.now : engine.after(gaps[i].next()));
        send(open[i], true);
    }

    /** Begins a request. Unless it is one of the source's own, no user waits for it. */
    void send(int source, boolean own) {
        if (begun >= most) {
            return;
        }
        requireRoom();
        Frames frames = requests.frames;
        int frame = frames.add(Frames.NONE);
        frames.set(frame, Frames.NODE, program.roots[source].index);
        frames.starts[frame] = engine.now;
        frames.numbers[frame] = begun++;
        extra = own ? extra : frames.numbers[frame];
        if (requests.ownDraws != null) {
            requests.ownDraws.beginRequest(frame, source);
        }
        requests.begin(frame, program.roots[source]);
    }

    /** Logs the end of the request that had this frame. Returns whether a user is now to think. */
    boolean ended(int frame, int source, boolean success) {
        ended++;
        long number = requests.frames.numbers[frame];
        ExitLog log = success ? successes : failures;
        if (log != null) {
            log.add(number, source, 0, engine.now - requests.frames.starts[frame]);
        }
        return users[source] > 0 && number != extra;
    }

    /** Ends the run if the path has outgrown its cap. */
    void requireRoom() {
        if (requests.frames.used > mostFrames) {
            throw overflow();
        }
    }

    private RunStopped overflow() {
        List<StationModel> stations = program.network.stations();
        String fullest = IntStream.range(0, stations.size())
                .boxed()
                .max(Comparator.comparingInt(station -> engine.stations[station].present()))
                .map(station -> ", and " + engine.stations[station].present() + " visits were at "
                        + stations.get(station).name())
                .orElse("");
        return new RunStopped(
                "the run was stopped because over " + mostFrames + " calls were under way at once" + fullest
                        + "; that is a storm or an overload, which a capacity, a retry budget or cancel=true would bound");
    }

    void copyFrom(Sources other) {
        begun = other.begun;
        ended = other.ended;
        extra = other.extra;
        for (int i = 0; i < open.length; i++) {
            gaps[i].copyFrom(other.gaps[i]);
            matesLeft[i] = other.matesLeft[i];
        }
    }
}
