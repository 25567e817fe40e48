package io.lindley.internal.estimate.rare.splitting.guided;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/**
 * The score to expect of servers that must fall behind, until a wait or the number present passes a level.
 *
 * <p>It is that of the likeliest scenario. A scenario has a duration, and a number of new jobs that block a server
 * throughout, beside those that already do. Small jobs must make up the rest, by a large deviation. So it covers a rush of
 * small jobs, one big job, several at once (Chen, Blanchet, Rhee and Zwart 2019), and all that lies between.
 */
final class BuildUp {
    private static final double DURATION_RATIO = 1.5;
    private static final int MOST_DURATIONS = 16;

    private static final int MEMO_USES = 5;

    /** A path's likeliest scenario when it last looked at them all. */
    static final class Memo {
        private double duration;
        private double end;
        private int usesLeft;

        void clear() {
            usesLeft = 0;
        }

        void copy(Memo other) {
            duration = other.duration;
            end = other.end;
            usesLeft = other.usesLeft;
        }
    }

    private final Inflow inflow;
    private final int servers;
    private final boolean counts;
    private final boolean steady;
    private final double level;

    /** The mean patience, which is infinite for patient customers. */
    private final double patience;

    // By the cap on small jobs: the variance and the skew of the work that arrives, and those of the services that end.
    private final double[] workVariances;
    private final double[] workSkews;
    private final double[] scvs;
    private final double[] renewalSkews;

    // By how long a server is to be blocked: the logarithms of the rate of jobs that do so, and of the time they have
    // to spare.
    private final double[] logBlockerRates;
    private final double[] logExcesses;

    private final double[] logs;
    private final double logRate;
    private double[] durations;

    // The state of the present call. The first new big job must come within the memory, or it belongs to another cycle.
    private double waiting;
    private double logMemory;
    private double joining;
    private double logJoining;

    // The present duration, in units of work: what is missing if no server is free, and how that and free time vary.
    private double shortfall;
    private double variance;
    private double skew;
    private double varianceOfFree;
    private double skewOfFree;

    // The likeliest scenario of the last call.
    private double best;
    private double duration;
    private double bestGap;
    private double bestSpread;
    private double bestSkew;

    /** The level is a wait, or with {@code counts} a number present. */
    BuildUp(Inflow inflow, int servers, boolean counts, boolean steady, double level, double patience) {
        this.inflow = inflow;
        this.servers = servers;
        this.counts = counts;
        this.steady = steady;
        this.level = level;
        this.patience = patience;
        logRate = FastMath.log(inflow.rate());
        logs = IntStream.rangeClosed(0, servers).mapToDouble(FastMath::log).toArray();
        SizeTable sizes = inflow.sizes();
        logExcesses = sizes.tabulate(end -> sizes.logIntegratedTail(end) - sizes.logTail(end));
        logBlockerRates = sizes.tabulate(end -> {
            // Small jobs can make up for one that is somewhat too short, at about the price that a blocker has.
            double price = Math.max(4, -logRate - sizes.logIntegratedTail(end));
            return logRate + sizes.logTail(end * (1 - 1.5 / price));
        });
        workVariances = sizes.tabulate(inflow::variance);
        workSkews = sizes.tabulate(inflow::skew);
        scvs = sizes.tabulate(cap -> Math.max(0, sizes.moment(2, cap) / FastMath.pow(sizes.moment(1, cap), 2) - 1));
        renewalSkews = sizes.tabulate(cap -> {
            double scv = scvs[sizes.node(cap)];
            double third = sizes.moment(3, cap) / FastMath.pow(sizes.moment(1, cap), 3) - 3 * scv - 1;
            return Math.max(0, (third - 3 * scv * scv) / (3 * scv + 1e-9));
        });
        // A first search over all durations finds the longest that matters.
        durations = geometric(1e3 * (level + 10) * (counts ? 1 / inflow.rate() : 1) + 1e3 * inflow.mean(), 200);
        logValue(new double[servers], -servers, Double.POSITIVE_INFINITY);
        double drain = (counts ? level * inflow.mean() : level * servers) / Math.max(0.1, servers - inflow.work());
        durations = geometric(Math.max(4 * duration, 2 * drain), MOST_DURATIONS);
    }

    private double[] geometric(double wanted, int most) {
        // A count of impatient customers forgets what happened a few patiences ago.
        double longest = counts ? Math.min(wanted, 4 * patience) : wanted;
        double shortest = Math.min(longest / 2, 1 / inflow.rate());
        // The ratio grows towards the short durations, which matter only to paths that are nearly there.
        DoubleArrayList all = new DoubleArrayList();
        for (double next = longest; next > shortest && all.size() < 2 * most; ) {
            all.add(next);
            next /= all.size() < most / 2 ? DURATION_RATIO : DURATION_RATIO * DURATION_RATIO;
        }
        all.add(shortest);
        return all.toDoubleArray();
    }

    /**
     * The logarithm of the score to expect.
     *
     * @param busyFor for each server, its backlog if the level is a wait, and otherwise the rest of its present job
     * @param waiting for a count, the number present less the number of servers
     */
    double logValue(double[] busyFor, double waiting, double timeLeft) {
        begin(busyFor, waiting);
        for (double time : busyFor) {
            double until = counts ? time : time - level;
            if (until > 2 * inflow.mean()) {
                consider(Math.min(until, timeLeft), busyFor, timeLeft);
            }
        }
        for (double time : durations) {
            if (time < timeLeft) {
                consider(time, busyFor, timeLeft);
            }
        }
        if (timeLeft <= durations[0]) {
            consider(timeLeft, busyFor, timeLeft);
        }
        return result();
    }

    /** The same, but mostly from the scenario that a path found likeliest a few steps ago, which is ten times quicker. */
    double logValue(double[] busyFor, double waiting, double timeLeft, Memo memo, double clock, boolean afresh) {
        if (afresh || memo.usesLeft-- <= 0 || memo.end <= clock) {
            double value = logValue(busyFor, waiting, timeLeft);
            memo.duration = duration;
            memo.end = clock + duration;
            memo.usesLeft = MEMO_USES;
            return value;
        }
        begin(busyFor, waiting);
        consider(memo.end - clock, busyFor, timeLeft);
        consider(Math.min(memo.duration, timeLeft), busyFor, timeLeft);
        return result();
    }

    private double result() {
        return counts ? best : best - level / patience;
    }

    private void begin(double[] busyFor, double waiting) {
        best = SizeTable.NEVER;
        this.waiting = waiting;
        double longest = 0;
        double shortest = level;
        for (double time : busyFor) {
            longest = time > longest ? time : longest;
            shortest = time < shortest ? time : shortest;
        }
        logMemory = Deviations.roughLog(inflow.cycleTime() + longest);
        joining = counts ? 1 : stayChance((shortest + level) / 2);
        logJoining = counts ? 0 : Deviations.roughLog(stayChance((3 * shortest + level) / 4));
    }

    /** How long the likeliest scenario of the last call takes. */
    double duration() {
        return duration;
    }

    /** The variance that one more customer adds to the value of the last call. */
    double stepVariance() {
        double tilt = Deviations.tilt(bestGap, bestSpread, bestSkew);
        return tilt * tilt * inflow.variance(8 * inflow.mean()) / inflow.rate();
    }

    /** e^(-time / patience), roughly. */
    private double stayChance(double time) {
        double x = time / patience;
        return 1 / (1 + x * (1 + x * (1.0 / 2 + x * (1.0 / 6 + x / 20))));
    }

    /** Its integral up to a time: what lasts of a unit rate of arrivals or departures. */
    private double lasting(double time) {
        return patience == Double.POSITIVE_INFINITY ? time : patience * (1 - stayChance(time));
    }

    /** Looks at the scenarios of one duration. */
    private void consider(double asked, double[] busyFor, double timeLeft) {
        double time = Math.max(asked, 1e-3 / inflow.rate());
        double finishing = 0;
        double end = counts ? time : time + level;
        double free = 0;
        int open = 0;
        double firstRelease = Double.POSITIVE_INFINITY;
        for (double busy : busyFor) {
            if (busy < end * (1 - 1e-9)) {
                double stay = counts && patience < Double.POSITIVE_INFINITY ? stayChance(end - busy) : 1;
                free += stay < 1 ? patience * (1 - stay) : end - busy;
                finishing += busy > 0 ? stay : 0;
                open++;
            } else if (busy < firstRelease) {
                firstRelease = busy;
            }
        }
        // Servers that are blocked for longer than the scenario needs give it more chances to begin, or a longer run.
        double slack = Math.min(firstRelease - end, timeLeft - time);
        slack = slack > 0 && slack < Double.POSITIVE_INFINITY ? slack : 0;
        double logTime = Deviations.roughLog(time);
        double logChances = Deviations.roughLog(time + slack) + (steady ? logRate : -logTime);
        if (logChances <= best) {
            return;
        }
        SizeTable sizes = inflow.sizes();
        double logBlocker =
                logJoining + sizes.read(logBlockerRates, end) + Math.min(logTime, sizes.read(logExcesses, end));
        double logBlockers = timeLeft < Double.POSITIVE_INFINITY || logMemory > logTime ? 0 : logMemory - logTime;
        double blocked = counts ? lasting(time) : end;
        prepare(time, finishing, Math.max(Math.min(end / 2, patience), 2 * inflow.mean()));
        double last = SizeTable.NEVER;
        for (int more = 0; more <= open; more++) {
            logBlockers += more == 0 ? 0 : Math.min(0, logBlocker) - logs[more];
            double value = logChances + (more == 0 ? 0 : logBlockers);
            if (value <= best) {
                return;
            }
            double left = Math.max(0, free - more * blocked);
            value -= rarity(left);
            if (value < last && more > 1) {
                return;
            }
            last = value;
            if (value > best) {
                best = steady ? value : Math.min(0, value);
                duration = time;
                bestGap = shortfall + left;
                bestSpread = variance + left * varianceOfFree;
                bestSkew = skew;
            }
        }
    }

    /** Describes the small jobs of a scenario, which are those up to a cap. Some jobs in service are sure to finish. */
    private void prepare(double time, double finishing, double cap) {
        double mean = inflow.mean();
        int node = inflow.sizes().node(cap);
        if (counts) {
            double arrivals = inflow.rate() * lasting(time);
            double stay = patience == Double.POSITIVE_INFINITY ? 1 : stayChance(time);
            double burst = Math.max(0.01, inflow.dispersion());
            shortfall = mean * (level - servers - waiting * stay - arrivals + finishing);
            variance = mean * mean * (arrivals * burst + Math.max(0, waiting) * stay * (1 - stay));
            skew = mean * burst / 3;
            varianceOfFree = mean * (scvs[node] * (1 + stay) + 1 - stay) / 2;
            skewOfFree = mean * renewalSkews[node];
        } else {
            shortfall = -joining * inflow.work() * time;
            variance = joining * workVariances[node] * time;
            skew = workSkews[node];
        }
    }

    /**
     * How rare it is that small jobs reach the level, though the servers are free for this much work. A count gets there
     * by more arrivals and by fewer departures, which cannot be fewer than none.
     */
    private double rarity(double free) {
        double gap = shortfall + free;
        double ofFree = free * varianceOfFree;
        if (!(gap > 0 && ofFree > 0)) {
            return Deviations.rarity(gap, variance, skew);
        }
        double wanted = gap * ofFree / (variance + ofFree + 1.5 * gap * skew);
        double missed = Math.min(0.9 * free, wanted / (1 + wanted / (2 * free)));
        double ofMissed = missed * missed / ((ofFree + missed * skewOfFree) * (2 - missed / free));
        return ofMissed + Deviations.rarity(gap - missed, variance, skew);
    }
}
