package io.lindley.internal.estimate.rare.splitting.guided;

import io.lindley.base.errors.Unreliable;
import io.lindley.base.vector.math.Elementary;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.internal.estimate.rare.splitting.Scores;
import io.lindley.internal.estimate.rare.splitting.station.PathRules;
import io.lindley.internal.simulate.event.EventEngine;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.model.QueueModel;
import java.util.Arrays;
import java.util.function.Supplier;
import org.hipparchus.util.FastMath;

/**
 * The number present at servers that finish each job that they begin, and choose it without regard to its size. A size
 * is drawn only when its service begins, and patience has no memory, so copies share nothing but the jobs in service.
 * There is one queue, or each server has its own and customers join the shortest of a sample.
 *
 * <p>A step ends when a service has begun or a customer has arrived, so every job can be forced.
 */
final class CrowdPath extends GuidedPath<CrowdPath> {
    private final BuildUp buildUp;
    private final BuildUp.Memo memo = new BuildUp.Memo();
    private final Inflow inflow;
    private final int capacity;
    private final int choices;
    private final double patience;

    /** What each server's job still needs; infinite if it is idle. */
    private final double[] residuals;

    /** The number at each server's queue, its job included. Without a dispatch rule, it is 0 or 1. */
    private final int[] lengths;

    private final int[] shuffled;
    private final double[] shown;
    private int present;
    private int busy;
    private double untilArrival;

    private CrowdPath(PathRules rules, Scores scores, JobDraws jobs, Traffic traffic, Inflow inflow, BuildUp buildUp) {
        super(rules, scores, jobs, traffic);
        QueueModel model = rules.event().model();
        this.inflow = inflow;
        this.buildUp = buildUp;
        capacity = model.capacity();
        choices = choices(model);
        patience = meanPatience(model);
        residuals = new double[model.servers()];
        shown = new double[residuals.length];
        lengths = new int[residuals.length];
        shuffled = new int[residuals.length];
    }

    /** The queues that a newcomer samples; 0 if there is only one. */
    static int choices(QueueModel model) {
        int choices = model.dispatch().choices();
        return !model.facility().isDispatched() ? 0 : choices == 0 ? model.servers() : choices;
    }

    private static double meanPatience(QueueModel model) {
        return model.abandons() ? model.patience().orElseThrow().mean() : Double.POSITIVE_INFINITY;
    }

    static GuidedSource<CrowdPath> source(PathRules rules, double level) {
        QueueModel model = rules.event().model();
        Inflow inflow = Inflow.of(rules.forSplitting());
        boolean steady = rules.event().span() == Span.STATIONARY;
        Supplier<BuildUp> fresh =
                () -> new BuildUp(inflow, model.servers(), true, steady, level + 1, meanPatience(model));
        BuildUp buildUp = fresh.get();
        double start = buildUp.logValue(new double[model.servers()], -model.servers(), GuidedSource.horizon(rules));
        if (choices(model) > 0
                && !pools(rules, level, start - FastMath.log(rules.cycle().length()))) {
            throw new Unreliable(
                    "a few big jobs may trap the customers who sample only their queues, which no method here can force");
        }
        return new GuidedSource<>(
                rules,
                "the number in the system",
                start,
                3 * inflow.rate() * buildUp.duration(),
                2 * rules.cycle().length(),
                buildUp.duration(),
                10,
                false,
                (inner, scores, jobs, traffic, stream) ->
                        new CrowdPath(inner, scores, jobs, traffic, inflow, fresh.get()));
    }

    /**
     * Whether queues that customers choose among grow as one queue would, which has this probability. They do unless d
     * servers, too few to overload the rest, may well be blocked until those who sample only them fill the system.
     */
    private static boolean pools(PathRules rules, double level, double logProbability) {
        QueueModel model = rules.event().model();
        int choices = choices(model);
        double trapped = model.arrivalRate();
        for (int i = 0; i < choices; i++) {
            trapped *= (double) (choices - i) / (model.servers() - i);
        }
        double blockers = model.arrivalRate() * model.service().integratedTail(level / trapped);
        return choices > model.servers() * (1 - model.load())
                || level / trapped > 2 * GuidedSource.horizon(rules)
                || choices * FastMath.log(blockers) < logProbability - 5;
    }

    @Override
    public CrowdPath fork() {
        return new CrowdPath(rules, scores, jobs, traffic.fork(), inflow, buildUp);
    }

    @Override
    void clear() {
        Arrays.fill(residuals, Double.POSITIVE_INFINITY);
        Arrays.fill(lengths, 0);
        Arrays.setAll(shuffled, place -> place);
        memo.clear();
        present = 0;
        busy = 0;
        untilArrival = 0;
    }

    @Override
    public void copy(CrowdPath other) {
        copyShared(other);
        memo.copy(other.memo);
        System.arraycopy(other.residuals, 0, residuals, 0, residuals.length);
        System.arraycopy(other.lengths, 0, lengths, 0, lengths.length);
        System.arraycopy(other.shuffled, 0, shuffled, 0, shuffled.length);
        present = other.present;
        busy = other.busy;
        untilArrival = other.untilArrival;
    }

    private int firstDone() {
        int first = 0;
        for (int i = 1; i < residuals.length; i++) {
            first = residuals[i] < residuals[first] ? i : first;
        }
        return first;
    }

    @Override
    boolean advance() {
        while (true) {
            int server = firstDone();
            boolean departs = residuals[server] <= untilArrival + inflow.mean() * EventEngine.TIE;
            pass(Math.min(residuals[server], untilArrival));
            if (!departs) {
                return (customers == 0 || goesOn(present == 0)) && arrive();
            }
            present--;
            if (choices > 0 ? --lengths[server] > 0 : present >= busy) {
                residuals[server] = size();
                return true;
            }
            residuals[server] = Double.POSITIVE_INFINITY;
            lengths[server] = 0;
            busy--;
        }
    }

    /** Lets time pass in which nobody comes or is served, though some may give up. */
    private void pass(double time) {
        for (int i = 0; i < residuals.length; i++) {
            residuals[i] -= time;
        }
        untilArrival -= time;
        clock += time;
        for (double left = time / patience; left > 0 && present > busy; present -= left > 0 ? 1 : 0) {
            left += Elementary.log(jobs.uniforms.getAsDouble()) / (present - busy);
        }
    }

    private boolean arrive() {
        boolean lost = present == capacity;
        if (!lost) {
            present++;
            int server = choices > 0 ? shortestOfSample() : idleServer();
            if (server >= 0 && lengths[server]++ == 0) {
                residuals[server] = size();
                busy++;
            }
        }
        if (steady) {
            scores.customers += scores.weight;
            scores.add(lost ? 1 : 0);
        } else {
            scores.reach(present);
        }
        untilArrival = gapAfterArrival();
        return !scores.passedAll() && untilArrival < Double.POSITIVE_INFINITY;
    }

    /** -1 if there is none. */
    private int idleServer() {
        int server = busy < lengths.length ? lengths.length - 1 : -1;
        while (server >= 0 && lengths[server] > 0) {
            server--;
        }
        return server;
    }

    /** The sample comes in random order, so taking the first of the shortest breaks ties at random. */
    private int shortestOfSample() {
        int best = -1;
        for (int i = 0; i < choices; i++) {
            int place = i + (int) (jobs.uniforms.getAsDouble() * (shuffled.length - i));
            int queue = shuffled[place];
            shuffled[place] = shuffled[i];
            shuffled[i] = queue;
            best = best < 0 || lengths[queue] < lengths[best] ? queue : best;
        }
        return best;
    }

    @Override
    double look() {
        double value = lookWith(0, false);
        keepHeight(buildUp.stepVariance() / 2, Math.max(16, inflow.rate() * buildUp.duration() / 16));
        return value;
    }

    @Override
    double lookWith(double jobSize, boolean tagged) {
        int next = 0;
        for (int i = 0; i < shown.length; i++) {
            shown[i] = lengths[i] == 0 ? 0 : residuals[i];
            next = shown[i] < shown[next] ? i : next;
        }
        if (jobSize > 0 && shown[next] > untilArrival + inflow.mean() * EventEngine.TIE) {
            // No service can begin in the next step.
            return height();
        }
        shown[next] += jobSize;
        int waiting = present - shown.length;
        double value = jobSize > 0
                ? buildUp.logValue(shown, waiting, timeLeft())
                : buildUp.logValue(shown, waiting, timeLeft(), memo, clock, big);
        return value + GuidedSource.TIE_BREAK * present;
    }
}
