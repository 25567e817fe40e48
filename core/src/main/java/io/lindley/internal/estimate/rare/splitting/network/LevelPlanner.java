package io.lindley.internal.estimate.rare.splitting.network;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.internal.simulate.drive.BatchMeans;
import io.lindley.internal.simulate.drive.NetworkPace;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.internal.theory.network.TrafficEquations;
import io.lindley.network.SourceModel;
import io.lindley.random.RandomStream;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Plans the levels of an event. It begins at a level that plain paths reach, and climbs by rungs, each up to about twice
 * as deep in logarithms as the last. The {@link Training} at each rung learns the policy for the next. All pilots run on a
 * stream of their own, so the plan is the same for every seed.
 */
public final class LevelPlanner {
    /** The work of one pilot, in events, which takes some seconds. */
    private static final long PILOT_WORK = 40_000_000;

    /** A pilot needs about this many trees, so where plain ones are long it gets more work. */
    private static final long TREES_A_PILOT = 1500;

    private static final double LONGEST_PLAIN_TREE = 2e5;
    private static final int MOST_FAILURES = 2;
    private static final int MOST_RUNGS = 60;

    /** The first rung is the level that {@link #FIRST_HITS} of these plain trees exceed. */
    private static final int PLAIN_TREES = 1000;

    private static final int FIRST_HITS = 25;

    // The next rung is rarer by this share of the last one's bits, and by at least this many.
    private static final double GROWTH = 0.8;
    private static final double LEAST_BITS = 6;

    /** A rung is stretched by up to this share of its rise to reach a level that was asked for. */
    private static final double NEAR = 0.3;

    /** A refusal names a turn that trees take less often than this. */
    private static final double SELDOM = 0.01;

    /** Below the levels that were asked for, a pilot grows no more trees than this for the sake of a rare turn. */
    private static final double MOST_TREES_ON_THE_WAY = 1e4;

    /** Beyond this, the cubes of scores that an interval needs would underflow. */
    private static final double MOST_BITS = 330;

    /** Levels within this factor of each other share a design. */
    private static final double ALIKE = 1.2;

    /** A last policy is tried at its own level if a run to 5% would take more than this many pilots. */
    private static final double WORTH_POLISHING = 12;

    private static final double VARIANCES_TO_FIVE_PERCENT = 1600;

    /** A replication aims at this relative variance for every level, within a limit on its work. */
    private static final double REPLICATION_VARIANCE = 2;

    private static final double MOST_REPLICATION_WORK = 2e5;

    // A plain path to overflow is cheap with the first of these amounts of work, and affordable with the second.
    private static final long SHORT_PATH = 1 << 15;
    private static final long LONG_PATH = 1 << 24;

    private final NetworkEvent event;
    private final double[] levels;
    private final RandomStream stream = Traffic.trialStream();
    private final @Nullable String obstacle;
    private final int[] watched;

    private @Nullable NetworkPace pace;
    private @Nullable Setting setting;
    private Policy policy;

    // What plain trees have shown: the time that one spans, and the requests in a unit of time.
    private double treeTime;
    private double requestRate;

    private @Nullable Training last;

    /** The level that the next pilot is to try, unless one that was asked for is lower. */
    private double next;

    private LevelPlanner(NetworkEvent event, double[] levels) {
        this.event = event;
        this.levels = levels;
        obstacle = Obstacles.toSplitting(event);
        watched = PlainPaths.watched(event, stream);
        policy = Policy.of(Features.firstSlopes(event, watched, event.isSojourn() ? pace().memory() : 1));
    }

    /**
     * The plans of ascending levels.
     *
     * @throws BadArgument if a level is out of reach, with the cause
     */
    public static List<LevelPlan> plan(NetworkEvent event, double[] ascending) {
        double bound = event.isSojourn() ? Double.POSITIVE_INFINITY : Obstacles.largestCount(event);
        double[] possible = Arrays.stream(ascending)
                .map(x -> event.isSojourn() ? x : Math.floor(x))
                .filter(x -> x < bound)
                .toArray();
        LevelPlanner ladder = new LevelPlanner(event, possible);
        List<LevelPlan> plans = new ArrayList<>();
        for (int i = 0; i < ascending.length; i++) {
            plans.add(i < possible.length ? ladder.plan(possible[i]) : new LevelPlan(null, 0, 0));
        }
        return plans;
    }

    private NetworkPace pace() {
        pace = pace == null ? NetworkPace.of(event.network()) : pace;
        return pace;
    }

    private LevelPlan plan(double level) {
        if (event.kind() == NetworkEvent.Kind.OVERFLOW && last == null) {
            Optional<LevelPlan> plain = plainOverflow(level);
            if (plain.isPresent()) {
                return plain.get();
            }
        }
        Setting known = setting == null ? explore(level) : setting;
        double reach = known.usualPeak() + ALIKE * (level - known.usualPeak());
        double goal = Arrays.stream(levels).filter(x -> x <= reach).reduce(level, Math::max);
        Training pilot = last != null && last.design().level() >= level ? last : climb(known, goal, level);
        return sized(pilot, level);
    }

    /** A trunk needs a steady state that most paths reach before they overflow. Otherwise paths are run as they are. */
    private Optional<LevelPlan> plainOverflow(double level) {
        if (TrafficEquations.of(event.network()).overloaded().isPresent()) {
            return Optional.of(PlainPaths.toOverflow(event, level, stream, LONG_PATH)
                    .orElseThrow(() -> refusal(
                            level,
                            "a station is overloaded, so paths are simulated plainly, and one took over 1e7 events")));
        }
        return PlainPaths.toOverflow(event, level, stream, SHORT_PATH).or(() -> {
            double warmUp = PlainPaths.steady(event, watched, pace()).warmUp() * pace().eventRate();
            return PlainPaths.toOverflow(event, level, stream, (long) Math.min(LONG_PATH, 8 * warmUp));
        });
    }

    /** Grows plain trees, for the usual peak and the first rung. */
    private Setting explore(double level) {
        Setting first = event.kind() == NetworkEvent.Kind.MAX_QUEUE
                ? PlainPaths.fromStart(event, watched)
                : PlainPaths.steady(event, watched, pace());
        DoubleArrayList peaks = new DoubleArrayList();
        double top = levels[levels.length - 1];
        long work = PILOT_WORK;
        try {
            Forest forest = Training.plainForest(first, policy, top, level, stream, PILOT_WORK)
                    .orElseThrow(
                            () -> refusal(level, "the count never changed on a trial path, so it may never get there"));
            forest.grow();
            long before = forest.workspace.work;
            while (peaks.size() < PLAIN_TREES) {
                forest.clear();
                forest.grow();
                peaks.add(Math.min(forest.peak, top + 1));
                work = forest.workspace.work - before;
                treeTime = forest.trunk == null ? event.horizon() : forest.trunk.timeInWindows() / peaks.size();
            }
        } catch (Workspace.OutOfWork slow) {
            if ((double) peaks.size() * LONGEST_PLAIN_TREE < PILOT_WORK) {
                throw refusal(level, whyPlainTreesAreLong());
            }
        }

        requestRate = first.hasTrunk()
                ? BatchMeans.ARRIVALS_A_REPLICATION / pace().replicationTime()
                : event.network().sources().stream()
                        .mapToDouble(SourceModel::rate)
                        .sum();
        double[] sorted = peaks.doubleStream().sorted().toArray();
        double high = sorted[sorted.length - FIRST_HITS];
        if (event.isSojourn() && high == 0) {
            high = Arrays.stream(sorted)
                    .filter(peak -> peak > 0)
                    .findFirst()
                    .orElseThrow(() -> refusal(level, "no request on a trial path took any time and succeeded"));
        }
        next = event.isSojourn() ? high * (1 - 1e-6) : Math.max(0, high - 1);
        setting = first.withPlainTrees(Math.min(next, sorted[sorted.length / 2]), (double) work / sorted.length);
        return setting;
    }

    private String whyPlainTreesAreLong() {
        return switch (event.kind()) {
            case MAX_QUEUE ->
                "a path has too many events to be split; over a long time T the probability is about T over the mean time of --event overflow";
            case CYCLE_QUEUE ->
                "the network is too seldom empty for its cycles to be simulated; ask for --event overflow";
            default -> "the network takes too long to settle, or to come back to its usual states";
        };
    }

    /** Climbs to the goal, on behalf of a level that is at most that. */
    private Training climb(Setting known, double goal, double asked) {
        int failures = 0;
        for (int rung = 0; rung < MOST_RUNGS && failures <= MOST_FAILURES; rung++) {
            boolean isNear = last != null
                    && failures == 0
                    && goal - next < NEAR * (next - last.design().level());
            double level = obstacle != null || isNear ? goal : Math.min(goal, next);
            Training below = last;
            Training pilot = pilot(known, level, asked).orElse(null);
            if (pilot != null) {
                last = pilot;
                last = level == goal ? polished(pilot, asked) : pilot;
                policy = obstacle == null ? last.next() : policy;
                next = above(known, below, last);
                if (last.design().rarity() > MOST_BITS) {
                    throw refusal(asked, "it is rarer than 1e-99, which is the limit in a network");
                }
                if (level == goal) {
                    return last;
                }
            } else if (below == null
                    || obstacle != null
                    || (!event.isSojourn() && level <= below.design().level() + 1)) {
                break;
            } else {
                failures++;
                next = whole((below.design().level() + level) / 2);
            }
        }
        throw refusal(asked, whyUnreached());
    }

    private Optional<Training> pilot(Setting known, double level, double ceiling) {
        double treeWork =
                Math.max(known.plainWork(), last == null ? 0 : Math.min(last.cost() / 2, LONGEST_PLAIN_TREE / 2));
        long work = Math.max(PILOT_WORK, (long) (TREES_A_PILOT * treeWork));
        Policy tried = event.isSojourn() && last != null && last.design().level() > 0 && obstacle == null
                ? policy.stretched(level / last.design().level())
                : policy;
        RarestTurn turn = rarestTurn(tried);
        double mostTrees = level < ceiling ? MOST_TREES_ON_THE_WAY : Double.POSITIVE_INFINITY;
        if (last != null
                && turn.fewestTrees(Math.scalb(1.0, (int) -last.design().rarity())) * last.treeWork() > (double) work) {
            throw refusal(
                    ceiling,
                    "it may be reached mostly by way of " + turn.words()
                            + ", which comes too seldom for pilot runs to weigh");
        }
        try {
            return Training.plainForest(known, tried, level, ceiling, stream, work)
                    .flatMap(forest -> Training.run(
                            forest, ceiling, obstacle == null, score -> Math.min(mostTrees, turn.fewestTrees(score))));
        } catch (Workspace.OutOfWork unreached) {
            return Optional.empty();
        }
    }

    private RarestTurn rarestTurn(Policy tried) {
        return RarestTurn.of(event.network(), treeTime, requestRate, event.isSojourn() ? tried.followChance() : 1);
    }

    /** A pilot that has missed rare large scores looks better than it is, so the later one wins unless it is far worse. */
    private Training polished(Training pilot, double ceiling) {
        if (obstacle != null || VARIANCES_TO_FIVE_PERCENT * pilot.cost() < WORTH_POLISHING * (double) pilot.work()) {
            return pilot;
        }
        policy = pilot.next();
        return pilot(pilot.design().setting(), pilot.design().level(), ceiling)
                .filter(again -> again.cost() < 2 * pilot.cost())
                .orElse(pilot);
    }

    /** The next rung, if rarity keeps the slope that it had between the last two. */
    private double above(Setting known, @Nullable Training below, Training top) {
        double level = top.design().level();
        if (level < known.usualPeak()) {
            // A level that most paths pass says nothing of the slope.
            return known.usualPeak();
        }
        double bits = top.design().rarity();
        double rise =
                level - (below == null ? known.usualPeak() : below.design().level());
        double slope = (bits - (below == null ? 1 : below.design().rarity())) / rise;
        double farthest = 2 * (level - known.usualPeak()) + (event.isSojourn() ? level / 4 : 2);
        double step = Math.max(LEAST_BITS, GROWTH * bits) / slope;
        return whole(level + (step > 0 ? Math.min(step, farthest) : farthest));
    }

    private double whole(double level) {
        return event.isSojourn() ? level : Math.ceil(level);
    }

    private LevelPlan sized(Training pilot, double level) {
        Design design = level == pilot.design().level()
                ? pilot.design()
                : pilot.design().forLevel(level);
        double warmUp = design.setting().hasTrunk() ? design.setting().warmUp() * pace().eventRate() : 0;
        double wanted = Math.min(MOST_REPLICATION_WORK, pilot.cost() / REPLICATION_VARIANCE);
        double trees = Math.ceil(Math.max(wanted, 2 * warmUp) / pilot.treeWork());
        return new LevelPlan(
                design,
                design.setting().hasTrunk() ? trees * pilot.cycleTime() : trees,
                warmUp + trees * pilot.treeWork());
    }

    private String whyUnreached() {
        if (obstacle != null) {
            return "plain paths reach it too seldom, and " + obstacle;
        }
        return last == null
                ? "hardly any pilot path got beyond the usual values; it may be impossible"
                : "pilot runs got as far as " + Numbers.text(last.design().level(), 4)
                        + ", which has a chance of about "
                        + Numbers.text(Math.scalb(1.0, (int) -last.design().rarity()), 1)
                        + (event.kind() == NetworkEvent.Kind.MAX_QUEUE ? "" : " a cycle")
                        + ". Beyond that too few paths went on to be trusted: the level may be impossible, or reached in a way"
                        + " that they did not learn"
                        + (rarestTurn(policy).perTree() < SELDOM
                                ? ", such as by " + rarestTurn(policy).words()
                                : "");
    }

    private static BadArgument refusal(double level, String why) {
        return new BadArgument("levels", "the level " + Numbers.text(level) + " is refused: " + why);
    }
}
