package io.lindley.internal.theory.steady;

import io.lindley.distribution.Distribution;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.internal.theory.service.MomentSeries;
import org.jspecify.annotations.Nullable;

/**
 * The stationary wait that a model would have under FCFS, from whichever theory covers it. The workload and the share
 * of arrivals who find the system empty follow from it, and hold under every discipline.
 */
public final class StationaryWait {
    /** Present for exponential service, with single arrivals or geometric batches. */
    public final @Nullable ExponentialServers markov;

    private final ClassicalQueue model;
    private final Distribution law;
    private final @Nullable LadderDensity ladder;
    private final boolean single;

    public StationaryWait(ClassicalQueue model, LawIntegrals service) {
        this.model = model;
        this.law = model.service();
        this.single = model.servers() == 1;
        this.markov =
                LawIntegrals.isExponential(law) && isRenewal() ? new ExponentialServers(model, service.effort) : null;
        this.ladder = single && model.batch().mean() == 1 ? LadderDensity.of(model.arrivals(), service) : null;
    }

    /** Whether the gaps between customers are independent, those within a batch included. */
    public boolean isRenewal() {
        return model.batch().mean() == 1 || model.batch().isGeometric();
    }

    /** 1 - γ, the share of customers who find nobody there. */
    public double findsEmpty() {
        if (single && model.isPoisson()) {
            return (1 - model.load()) * (1 + matesOfNoWork()) / model.batch().mean();
        }
        return markov != null ? markov.seen(0) : ladder != null ? ladder.idle() : Double.NaN;
    }

    /** The mean number in a batch who come after mates that all have size 0. Those mates leave an empty queue at once. */
    private double matesOfNoWork() {
        double none = law.atom(0);
        double size = model.batch().mean();
        if (model.batch().isGeometric()) {
            return none * (size - 1) / (size - none * (size - 1));
        }
        return none * (1 - StrictMath.pow(none, size - 1)) / (1 - none);
    }

    /** γ for one server, found without subtraction. */
    public double findsBusy() {
        if (model.isPoisson()) {
            double mates = matesOfNoWork();
            return (model.batch().mean() - 1 - mates + model.load() * (1 + mates))
                    / model.batch().mean();
        }
        return markov != null ? markov.delayed() : ladder != null ? ladder.busy() : Double.NaN;
    }

    /** The moment series of the wait, all NaN if it is unknown. It needs b_(order+1). */
    public double[] series(int order) {
        if (markov != null) {
            return markov.waitSeries(order);
        }
        if (ladder != null) {
            return ladder.series(order);
        }
        return single && model.isPoisson() ? ofPoissonBatches(order) : MomentSeries.unknown(order);
    }

    /**
     * A customer waits for the work that its batch finds, and for the mates ahead. The batch's ladder height is the
     * work of those mates plus the excess of one service.
     */
    private double[] ofPoissonBatches(int order) {
        double size = model.batch().mean();
        double[] service = MomentSeries.of(law, order);
        double[] ahead;
        if (model.batch().isGeometric()) {
            ahead = MomentSeries.geometricSum(size - 1, service);
        } else {
            // The mean of M^j over j below the size, expanded in powers of M - 1.
            double[] binomials = MomentSeries.one(order);
            for (int j = 1; j <= order; j++) {
                binomials[j] = binomials[j - 1] * (size - j) / (j + 1);
            }
            service[0] = 0;
            ahead = MomentSeries.compose(binomials, service);
        }
        double[] height = MomentSeries.times(ahead, MomentSeries.ofExcess(law, order));
        return MomentSeries.times(MomentSeries.geometricSum(model.load() / (1 - model.load()), height), ahead);
    }

    public Approximation tail(double x) {
        if (markov != null) {
            return Approximation.positive(markov.waitTail(x), 1e-12);
        }
        return ladder != null ? ladder.tail(x) : Approximation.UNKNOWN;
    }

    /** λI(x)/(1 - ρ) under a heavy tail (Cohen 1972, (9)), and Cramér's exponential under a light one. */
    public double asymptoticTail(double x) {
        if (law.transformAbscissa() == 0) {
            return single ? model.arrivalRate() * law.integratedTail(x) / (1 - model.load()) : Double.NaN;
        }
        return markov != null ? markov.waitTail(x) : ladder != null ? ladder.asymptoticTail(x) : Double.NaN;
    }

    /** At one server the workload is, with chance ρ, a wait plus the excess of a service (Takács 1963). */
    public double workloadMoment(int k) {
        if (!single) {
            return markov != null ? MomentSeries.lastMoment(markov.workloadSeries(k)) : Double.NaN;
        }
        return model.load() * MomentSeries.lastMoment(MomentSeries.times(series(k), MomentSeries.ofExcess(law, k)));
    }

    public Approximation workloadTail(double x) {
        if (single && markov != null) {
            return Approximation.positive(model.load() * StrictMath.exp(-markov.waitRate() * x), 1e-12);
        }
        return model.isMG1() ? tail(x) : single && x == 0 ? Approximation.rounded(model.load()) : Approximation.UNKNOWN;
    }
}
