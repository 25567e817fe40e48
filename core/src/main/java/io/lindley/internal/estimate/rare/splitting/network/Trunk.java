package io.lindley.internal.estimate.rare.splitting.network;

import io.lindley.internal.simulate.event.Census;
import java.util.Arrays;

/**
 * A plain path whose cycles are the roots of trees. It is warmed up, and then offers each cycle that begins within a
 * window of time. A cycle begins with an arrival at an empty network for {@code CYCLE_QUEUE}, and otherwise when the
 * height falls below a usual value. Such cycles need not be independent: in the steady state a ratio of their means is
 * exact all the same (Nicola, Shahabuddin, Heidelberger and Glynn 1993).
 */
final class Trunk {
    private static final int TRIAL_STRIDES = 1 << 13;
    private static final int CANDIDATE_HEIGHTS = 32;

    final TimedPath walk;

    /** The starts that the latest window needed, since a path that overflows before its first cycle starts again. */
    int starts;

    /** The time that all of those took before the window. */
    double timeBefore;

    /** The requests that have succeeded in the window. */
    long successes;

    private final Workspace workspace;
    private final Setting setting;
    private final double[] slopes;
    private final double usualHeight;
    private final double ceiling;
    private final double window;
    private double end = Double.NEGATIVE_INFINITY;
    private boolean atCycle;
    private double timeInWindows;

    /** For {@code OVERFLOW}, a path ends when its count exceeds the ceiling. */
    Trunk(Workspace workspace, Setting setting, double[] slopes, double usualHeight, double ceiling, double window) {
        this.workspace = workspace;
        this.setting = setting;
        this.slopes = slopes;
        this.usualHeight = usualHeight;
        this.ceiling = workspace.event.kind() == NetworkEvent.Kind.OVERFLOW ? ceiling : Double.POSITIVE_INFINITY;
        this.window = window;
        walk = new TimedPath(workspace);
    }

    /** The height that a trial path falls below most often. It is NaN if the height never falls. */
    static double usualHeight(Workspace workspace, Setting setting, double[] slopes, double ceiling) {
        Trunk trunk = new Trunk(workspace, setting, slopes, 0, ceiling, 0);
        double[] heights = new double[TRIAL_STRIDES];
        for (int i = 0; i < heights.length; i++) {
            while (i == 0 ? !trunk.warmUp() : trunk.hasOverflowed() && !trunk.warmUp()) {
                workspace.stream.checkWanted();
            }
            trunk.stride();
            heights[i] = trunk.height();
        }

        double[] sorted = Arrays.stream(heights).sorted().toArray();
        double best = Double.NaN;
        int most = 0;
        for (int rank = 1; rank <= CANDIDATE_HEIGHTS; rank++) {
            double candidate = sorted[rank * (sorted.length / CANDIDATE_HEIGHTS) - 1];
            int falls = 0;
            for (int i = 1; i < heights.length; i++) {
                falls += heights[i - 1] >= candidate && heights[i] < candidate ? 1 : 0;
            }
            best = falls > most ? candidate : best;
            most = Math.max(most, falls);
        }
        return best;
    }

    /** Starts a path afresh, and runs it to the start of its window. */
    void open() {
        starts = 0;
        timeBefore = 0;
        while (true) {
            starts++;
            successes = 0;
            atCycle = false;
            boolean survived = warmUp();
            double start = walk.time;
            end = start + window;
            if (survived && (ceiling == Double.POSITIVE_INFINITY || runToCycle(Double.POSITIVE_INFINITY))) {
                timeBefore += start;
                return;
            }
            timeBefore += walk.time;
        }
    }

    /** The warm-up has a random length, so that the window lies at no special point of any rhythm. */
    private boolean warmUp() {
        double spread = Double.isFinite(setting.period()) ? setting.period() : setting.warmUp() / 4;
        double until = setting.warmUp() + spread * workspace.uniforms.getAsDouble();
        walk.restart();
        for (double left = until; left > 0 && !hasOverflowed(); ) {
            double span = walk.untilEvent(left);
            walk.elapse(span);
            left -= span;
        }
        walk.beginStride();
        walk.crossesDown(height(), usualHeight);
        return !hasOverflowed();
    }

    private boolean hasOverflowed() {
        return walk.count() > ceiling;
    }

    private double height() {
        return walk.read(slopes, Census.NO_REQUEST, 0);
    }

    /** Runs to the next cycle that begins within the window, and tells whether there is one. */
    boolean hasCycle() {
        return (atCycle || runToCycle(end)) && walk.time < end;
    }

    /** Puts a path at the start of the next cycle. If the window has no more, another is opened. */
    void startNext(TimedPath root) {
        while (!hasCycle()) {
            open();
        }
        atCycle = false;
        root.copyFrom(walk);
    }

    /** The time that has been simulated within all windows so far. */
    double timeInWindows() {
        return timeInWindows;
    }

    private boolean runToCycle(double until) {
        workspace.tilt.useNone();
        boolean byArrivals = workspace.event.kind() == NetworkEvent.Kind.CYCLE_QUEUE;
        while (!atCycle && walk.time < until && !hasOverflowed()) {
            if (byArrivals) {
                instant();
                atCycle = walk.foundEmpty;
            } else {
                stride();
                atCycle = walk.crossesDown(height(), usualHeight) && !hasOverflowed();
            }
        }
        return atCycle;
    }

    private void stride() {
        do {
            instant();
        } while (!hasOverflowed() && !walk.endsStride(false));
    }

    private void instant() {
        double span = walk.untilEvent(Double.POSITIVE_INFINITY);
        timeInWindows += Math.max(0, Math.min(span, end - walk.time));
        walk.elapse(span);
        successes += walk.time < end ? workspace.successes.count : 0;
    }
}
