package io.lindley.internal.estimate.rare.splitting.station;

import io.lindley.distribution.Exponential;
import io.lindley.distribution.Variates;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.internal.estimate.rare.splitting.Scores;
import io.lindley.internal.estimate.rare.splitting.SplitPath;
import io.lindley.internal.simulate.event.EventEngine;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The number in the system under a light tail, with each size drawn only when its service begins. Copies of it share
 * little of their futures, and under exponential service nothing, as copies of a station with many jobs under way would.
 *
 * <p>Within a cycle, it follows the {@link LundbergTilt} while all servers are busy, until it has passed the top level
 * (Parekh and Walrand 1989). Its weight then falls as fast as it climbs, and it is seldom split.
 */
final class OccupancyPath implements SplitPath<OccupancyPath> {
    /** A step looks at every server, unless service is exponential. */
    private static final int MOST_SERVERS = 32;

    private final PathRules rules;
    private final Scores scores;
    private final Variates sizes;
    private final LundbergTilt.@Nullable Draws tilted;
    private final @Nullable CountedStays stays;
    private final double[] phaseValues;
    private final boolean stationary;
    private final boolean modulated;
    private final boolean memoryless;
    private final int servers;
    private final int capacity;
    /** The rate at which a waiting customer gives up, over that at which a server finishes. */
    private final double impatience;

    private final double slowing;
    private final double logSlowing;
    /** The least number present at which the path is tilted. */
    private final double tiltedFrom;
    /** The rate of departures from one server that the tilt takes away. */
    private final double lostRate;

    private final double workValue;

    /** Only its arrivals are used. */
    private final Traffic traffic;

    /** What those in service still need, unless service is exponential. */
    private final double[] residuals;

    private final IntToDoubleFunction chanceOfNewest = this::chanceOfNewest;

    private int present;

    /** The customers of the batch that is due, who are still to be admitted. */
    private int batchLeft;

    private long customers;
    private double clock;

    private double logRatio;

    private OccupancyPath(
            PathRules rules,
            Scores scores,
            Traffic traffic,
            Variates sizes,
            LundbergTilt.@Nullable Draws tilted,
            @Nullable CountedStays stays,
            double[] phaseValues) {
        QueueModel model = rules.event().model();
        LundbergTilt tilt = rules.tilt();
        this.rules = rules;
        this.scores = scores;
        this.traffic = traffic;
        this.sizes = sizes;
        this.tilted = tilted;
        this.stays = stays;
        this.phaseValues = phaseValues;
        stationary = rules.event().span() == Span.STATIONARY;
        modulated = model.arrivalProcess().kind() == ArrivalProcess.Kind.MMPP;
        memoryless = isMemoryless(model);
        servers = model.servers();
        capacity = model.capacity();
        residuals = new double[memoryless ? 0 : servers];
        slowing = tilt == null ? 1 : tilt.factor();
        impatience = model.service().mean() / CountedStays.meanPatience(model);
        logSlowing = FastMath.log(slowing);
        tiltedFrom = servers + (tilt == null ? 0 : Math.floor(tilt.leastRarity() / logSlowing));
        lostRate = (1 - 1 / slowing) / model.service().mean();
        workValue = tilt == null ? 1 / model.service().mean() : tilt.workValue();
    }

    static OccupancyPath of(PathRules rules, Scores scores, RandomStream stream) {
        QueueModel model = rules.event().model();
        LundbergTilt tilt = rules.tilt();
        // Over many cycles the likelihood ratios would pile up.
        boolean oneCycle = !rules.event().span().hasHorizon();
        return new OccupancyPath(
                rules,
                scores,
                Traffic.precise(model, stream),
                Variates.of(model.service(), stream),
                tilt != null && oneCycle ? tilt.draws(stream) : null,
                rules.event().measure().isCount() ? null : new CountedStays(rules, scores),
                Importance.phaseValues(model));
    }

    static boolean isMemoryless(QueueModel model) {
        return model.service() instanceof Exponential;
    }

    /** Whether there is one queue, which nobody gives up, or in which neither service nor patience has a memory. */
    static boolean isOneQueue(QueueModel model) {
        return !model.facility().isDispatched()
                && (!model.abandons()
                        || (isMemoryless(model)
                                && model.discipline().hasWait()
                                && model.patience().orElseThrow() instanceof Exponential));
    }

    /** Whether the event is one of the count, and the count is the same as under FCFS. */
    static boolean fits(RareEvent event) {
        QueueModel model = event.model();
        Discipline discipline = model.discipline();
        boolean blind = !discipline.readsSizes() && isOneQueue(model);
        // Limited sharing among fewer customers than there are servers leaves some idle.
        boolean idles = discipline.limit() > 0 && discipline.limit() < model.servers();
        boolean wholeServices = discipline.hasWait()
                && !discipline.readsClasses()
                && model.servers() <= MOST_SERVERS
                && model.service().tail(0) == 1
                && !StationSplitting.isSkewed(model);
        return event.measure().isCount() && blind && !idles && (isMemoryless(model) || wholeServices);
    }

    @Override
    public OccupancyPath fork() {
        return new OccupancyPath(rules, scores, traffic.fork(), sizes, tilted, stays, phaseValues);
    }

    @Override
    public boolean start() {
        present = Math.max(0, rules.cycle().present());
        customers = 0;

        traffic.gaps.restart(rules.cycle().phase());
        clock = stationary ? 0 : traffic.gaps.next();
        batchLeft = traffic.drawBatch();
        return clock < Double.POSITIVE_INFINITY && rules.left(0, clock) >= 0;
    }

    @Override
    public void copy(OccupancyPath other) {
        present = other.present;
        batchLeft = other.batchLeft;
        customers = other.customers;
        clock = other.clock;

        System.arraycopy(other.residuals, 0, residuals, 0, residuals.length);
        if (rules.event().model().arrivalProcess().kind() != ArrivalProcess.Kind.RENEWAL) {
            traffic.copyFrom(other.traffic);
        }
        if (modulated) {
            traffic.gaps.restart(traffic.gaps.phase());
        }
    }

    @Override
    public boolean step() {
        customers++;
        boolean lost = present == capacity;
        present += lost ? 0 : 1;
        if (!stationary) {
            scores.reach(present);
        } else if (stays == null) {
            scores.customer(lost ? Double.POSITIVE_INFINITY : 0);
        } else if (!lost) {
            scores.customer(stays.served(present - 1), chanceOfNewest, stays.isPastGoal(present - 1));
        }
        LundbergTilt.Draws draws = present >= tiltedFrom && scores.isClimbing() ? tilted : null;
        logRatio = 0;
        if (!lost && present <= residuals.length) {
            residuals[present - 1] = draws == null ? sizes.next() : draws.size();
        }
        boolean batchEnds = --batchLeft == 0;
        if (batchEnds) {
            double gap = draws == null ? traffic.gaps.next() : draws.gap(traffic);
            clock += gap;
            if (memoryless) {
                serveMemoryless(gap, draws == null ? 1 : slowing);
            } else {
                serve(gap, draws);
            }
            batchLeft = draws == null ? traffic.drawBatch() : draws.batch();
        }
        logRatio += draws == null ? 0 : draws.takeLogRatio();
        if (stationary) {
            return !batchEnds || !rules.cycle().ends(customers, present, traffic.gaps.phase());
        }
        boolean goesOn = rules.event().span() == Span.CYCLE ? present > 0 : rules.left(customers, clock) >= 0;
        return goesOn && !scores.passedAll();
    }

    private double chanceOfNewest(int level) {
        return stays == null ? 0 : stays.tail(level, present - 1);
    }

    /** Serves for a time, with every service slower by a factor. */
    private void serveMemoryless(double time, double factor) {
        int before = present;
        double busy = 0;
        for (double left = time; present > 0; present--) {
            int working = Math.min(present, servers);
            double next = sizes.next() * factor / (working + (present - working) * impatience);
            busy += Math.min(next, left) * working;
            left -= next;
            if (left < 0) {
                break;
            }
        }
        if (factor != 1) {
            logRatio += (before - present) * logSlowing - busy * lostRate;
        }
    }

    private void serve(double time, LundbergTilt.@Nullable Draws draws) {
        for (double left = time; present > 0; ) {
            int working = Math.min(present, servers);
            int first = 0;
            for (int i = 1; i < working; i++) {
                first = residuals[i] < residuals[first] ? i : first;
            }
            boolean departs = residuals[first] <= left + time * EventEngine.TIE;
            double served = Math.min(residuals[first], left);
            for (int i = 0; i < working; i++) {
                residuals[i] -= served;
            }
            if (!departs) {
                return;
            }
            left -= served;
            present--;
            residuals[first] = present < servers ? residuals[present] : draws == null ? sizes.next() : draws.size();
        }
    }

    @Override
    public double likelihoodRatio() {
        return logRatio == 0 ? 1 : FastMath.exp(logRatio);
    }

    @Override
    public double height() {
        double work = 0;
        for (int i = 0; i < Math.min(present, residuals.length); i++) {
            work += residuals[i];
        }
        return present
                + batchLeft
                - 1
                + workValue * work
                + phaseValues[traffic.gaps.phase()]
                + rules.timeWorth(customers, clock);
    }
}
