package io.lindley.internal.estimate.rare.splitting.station;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Variates;
import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.estimate.rare.splitting.Backlogs;
import io.lindley.internal.estimate.rare.splitting.Scores;
import io.lindley.internal.estimate.rare.splitting.SplitPath;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.util.FastMath;

/**
 * The stationary wait or sojourn at FCFS servers under a light tail, with renewal or modulated arrivals. The state is
 * the time at which each server will be free (Kiefer and Wolfowitz 1955). A customer who waits for w scores the chance
 * F(x - w) that its own service takes its sojourn past x.
 *
 * <p>While customers have to wait, the path follows the {@link LundbergTilt}, until it has passed the top level. Its
 * weight then falls like e^(-theta work), as fast as it climbs, and it is seldom split.
 */
final class BacklogPath implements SplitPath<BacklogPath> {
    /** A step moves every server's backlog. */
    private static final int MOST_SERVERS = 256;

    private static final int TRIAL_WAITS = 256;

    private final PathRules rules;
    private final Scores scores;
    private final Shared shared;
    /** Only its arrivals are used. */
    private final Traffic traffic;

    private final Distribution service;
    private final boolean sojourn;
    private final boolean modulated;
    private final Backlogs backlogs;

    private final IntToDoubleFunction chanceOfSojourn = this::chanceOfSojourn;

    /** The customers of the batch that is due, who are still to be admitted. */
    private int batchLeft;

    private double logRatio;

    /** What the copies of a path have in common. Past a wait of {@code goal}, little of a sojourn's tail is left. */
    private static final class Shared {
        final Variates sizes;
        final LundbergTilt.Draws tilted;
        final double workValue;
        final double[] phaseValues;
        final double goal;
        /** A path is tilted while the wait is longer than this. */
        final double tiltedFrom;

        Shared(QueueModel model, LundbergTilt tilt, double top, RandomStream stream) {
            sizes = Variates.of(model.service(), stream);
            tilted = tilt.draws(stream);
            workValue = tilt.workValue();
            phaseValues = Importance.phaseValues(model);
            tiltedFrom = tilt.leastRarity() / tilt.waitDecay();
            double step = top / TRIAL_WAITS;
            double allBusy = Importance.rarityOfAllBusy(model);
            goal = step
                    * Importance.lastThatMatters(
                            TRIAL_WAITS + 1,
                            i -> 2 * FastMath.log(model.service().tail(top - i * step))
                                    - (i == 0 ? 0 : allBusy + tilt.waitDecay() * i * step));
        }
    }

    private BacklogPath(PathRules rules, Scores scores, Traffic traffic, Shared shared) {
        QueueModel model = rules.event().model();
        this.rules = rules;
        this.scores = scores;
        this.traffic = traffic;
        this.shared = shared;
        service = model.service();
        sojourn = rules.event().measure() == Measure.SOJOURN;
        modulated = model.arrivalProcess().kind() == ArrivalProcess.Kind.MMPP;
        backlogs = new Backlogs(model.servers(), rules.event().tie());
    }

    static BacklogPath of(PathRules rules, Scores scores, RandomStream stream) {
        QueueModel model = rules.event().model();
        Shared shared = new Shared(model, Objects.requireNonNull(rules.tilt()), scores.topLevel(), stream);
        return new BacklogPath(rules, scores, Traffic.precise(model, stream), shared);
    }

    static boolean fits(RareEvent event) {
        QueueModel model = event.model();
        return event.isFcfsStay()
                && model.servesEveryone()
                && !model.facility().isDispatched()
                && model.servers() <= MOST_SERVERS
                && !StationSplitting.isSkewed(model)
                && LundbergTilt.exists(model);
    }

    @Override
    public BacklogPath fork() {
        return new BacklogPath(rules, scores, traffic.fork(), shared);
    }

    @Override
    public boolean start() {
        backlogs.clear();
        traffic.gaps.restart(rules.cycle().phase());
        batchLeft = traffic.drawBatch();
        return true;
    }

    @Override
    public void copy(BacklogPath other) {
        backlogs.copy(other.backlogs);
        batchLeft = other.batchLeft;
        if (modulated) {
            traffic.gaps.restart(other.traffic.gaps.phase());
        }
    }

    private double chanceOfSojourn(int level) {
        return service.tail(scores.level(level) - backlogs.at(0));
    }

    @Override
    public boolean step() {
        if (sojourn) {
            scores.customer(1, chanceOfSojourn, backlogs.at(0) >= shared.goal);
        } else {
            scores.customer(backlogs.at(0));
        }
        LundbergTilt.Draws draws = backlogs.at(0) > shared.tiltedFrom && scores.isClimbing() ? shared.tilted : null;
        backlogs.admit(draws == null ? shared.sizes.next() : draws.size());
        boolean batchEnds = --batchLeft == 0;
        if (batchEnds) {
            backlogs.serve(draws == null ? traffic.gaps.next() : draws.gap(traffic));
            batchLeft = draws == null ? traffic.drawBatch() : draws.batch();
        }
        logRatio = draws == null ? 0 : draws.takeLogRatio();
        return !batchEnds || !rules.cycle().ends(0, backlogs.work() > 0 ? 1 : 0, traffic.gaps.phase());
    }

    @Override
    public double likelihoodRatio() {
        return logRatio == 0 ? 1 : FastMath.exp(logRatio);
    }

    @Override
    public double height() {
        return batchLeft - 1 + shared.workValue * backlogs.work() + shared.phaseValues[traffic.gaps.phase()];
    }
}
