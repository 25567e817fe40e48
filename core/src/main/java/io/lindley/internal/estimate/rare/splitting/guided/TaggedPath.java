package io.lindley.internal.estimate.rare.splitting.guided;

import io.lindley.internal.estimate.rare.splitting.Scores;
import io.lindley.internal.estimate.rare.splitting.station.PathRules;
import io.lindley.internal.simulate.event.ExitLog;
import io.lindley.internal.simulate.event.Roster;
import io.lindley.internal.simulate.event.Station;
import io.lindley.internal.simulate.event.Traffic;

/**
 * The stationary wait or sojourn where later arrivals can go first, on the event engine. The path of a cycle only counts
 * its customers. Each of them is scored by a tagged copy, which follows it until it leaves or passes the level.
 */
final class TaggedPath extends GuidedPath<TaggedPath> {
    private static final long NOBODY = -1;

    private final Overtaking overtaking;
    private final Station station;
    private final Roster roster;
    private final ExitLog served = new ExitLog();

    /** The number of the customer who is followed, its class, the time of its arrival, and its size. */
    private long tagged;

    private int taggedClass;
    private double taggedAt;
    private double taggedSize;

    /** At the last look: the work ahead of that customer, and its own. */
    private double ahead;

    private double remaining;

    private TaggedPath(PathRules rules, Scores scores, JobDraws jobs, Traffic traffic, Overtaking overtaking) {
        super(rules, scores, jobs, traffic);
        this.overtaking = overtaking;
        station = traffic.station;
        roster = new Roster(station);
        station.logExits(served, null);
    }

    static GuidedSource<TaggedPath> source(PathRules rules, double level) {
        Inflow inflow = Inflow.of(rules.forSplitting());
        Overtaking overtaking = new Overtaking(rules.forSplitting(), inflow, level);
        return new GuidedSource<>(
                rules,
                "the station",
                overtaking.logValue(0),
                inflow.rate() * level,
                rules.cycle().length(),
                level * (1 - rules.event().model().load()),
                20,
                true,
                (inner, scores, jobs, traffic, stream) -> new TaggedPath(inner, scores, jobs, traffic, overtaking));
    }

    @Override
    public TaggedPath fork() {
        return new TaggedPath(rules, scores, jobs, traffic.fork(), overtaking);
    }

    @Override
    void clear() {
        tagged = NOBODY;
    }

    @Override
    public void copy(TaggedPath other) {
        copyShared(other);
        tagged = other.tagged;
        taggedClass = other.taggedClass;
        taggedAt = other.taggedAt;
        taggedSize = other.taggedSize;
        ahead = other.ahead;
        remaining = other.remaining;
        scores.steps += station.present() / 8;
    }

    @Override
    public boolean tagsCustomers() {
        return tagged == NOBODY;
    }

    @Override
    public boolean isTagged() {
        return tagged != NOBODY;
    }

    @Override
    public void tag() {
        tagged = station.arrived();
        taggedClass = classIndex;
        taggedAt = clock;
        taggedSize = size();
        lookAfterStep();
    }

    @Override
    boolean advance() {
        served.clear();
        station.admit(size(), classIndex, Double.POSITIVE_INFINITY);
        double gap = gapAfterArrival();
        station.elapse(gap);
        clock += gap;
        if (tagged == NOBODY) {
            scores.customers += scores.weight;
            return goesOn(station.present() == 0);
        }
        int exit = served.find(tagged);
        if (exit >= 0) {
            scores.reach(overtaking.sojourn ? served.stays[exit] : served.waits[exit]);
        }
        return exit < 0;
    }

    /** A tagged path ends here, with a height of minus infinity, once its customer's fate is known. */
    @Override
    double look() {
        if (tagged == NOBODY) {
            keepHeight(0, 1);
            return lookWith(0, false);
        }
        int present = roster.take();
        int own = 0;
        while (roster.number(own) != tagged) {
            own++;
        }
        remaining = roster.remaining(own);
        boolean settled = !overtaking.preempts && roster.waited(own) < Double.POSITIVE_INFINITY;
        double sure = overtaking.preempts ? remaining : overtaking.sojourn ? taggedSize : 0;
        scores.reach((settled ? roster.waited(own) : clock - taggedAt) + sure);
        if (settled || scores.passedAll()) {
            return Double.NEGATIVE_INFINITY;
        }
        ahead = 0;
        for (int other = 0; other < present; other++) {
            ahead += other == own ? 0 : workAhead(other);
        }
        scores.steps += present / 16;
        keepHeight(0, 2 + present / 4.0);
        return overtaking.logChance(ahead, remaining, taggedClass, clock - taggedAt);
    }

    private double workAhead(int other) {
        double work = roster.remaining(other);
        if (!overtaking.preempts && roster.waited(other) < Double.POSITIVE_INFINITY) {
            return work;
        }
        boolean later = roster.number(other) > tagged;
        return switch (overtaking.rule) {
            case HIGHER_CLASS -> roster.classIndex(other) < taggedClass + (later ? 0 : 1) ? work : 0;
            case SHORTER_JOB -> work <= remaining ? work : 0;
            case LATER_ARRIVAL -> later ? work : 0;
            case SHARING -> Math.min(work, remaining);
        };
    }

    @Override
    double lookWith(double jobSize, boolean tags) {
        if (tagged != NOBODY) {
            double more = switch (overtaking.rule) {
                case HIGHER_CLASS -> classIndex < taggedClass ? jobSize : 0;
                case SHORTER_JOB -> jobSize < remaining ? jobSize : 0;
                case LATER_ARRIVAL -> jobSize;
                case SHARING -> Math.min(jobSize, remaining);
            };
            return more == 0 ? height() : overtaking.logChance(ahead + more, remaining, taggedClass, clock - taggedAt);
        }
        if (tags) {
            return overtaking.logChanceOfNewcomer(
                    overtaking.seenWork(station.workload(), station.present()), jobSize, classIndex);
        }
        double seen = overtaking.seenWork(station.workload() + jobSize, station.present() + 1);
        return overtaking.logValue(seen) + GuidedSource.TIE_BREAK * station.present();
    }
}
