package io.lindley.internal.estimate.rare.splitting.station;

import io.lindley.base.numeric.Roots;
import io.lindley.base.vector.math.Elementary;
import io.lindley.distribution.Distribution;
import io.lindley.internal.estimate.rare.proposal.Exponents;
import io.lindley.internal.estimate.rare.proposal.TiltedLaw;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The tilt under which busy servers fall behind, for renewal or modulated arrivals (Sadowsky 1991). Services are tilted by
 * theta, and the time between arrivals by minus theta for each server. With z = E e^(theta B), each customer more then
 * divides the likelihood ratio by about z.
 *
 * <p>With Z = E z^batch, theta solves Z E e^(-c theta A) = 1. For an MMPP it is such that the phases have values with
 * v(i + 1) = v(i) (1 - stay(i) (rate(i) (Z - 1) - c theta)) all the way round. Rates are then multiplied by Z, and changes
 * of phase by v(i + 1) / v(i).
 */
final class LundbergTilt {
    /** Where long gaps are dangerous, the tilt begins at a state that is rarer than all servers busy by e to this. */
    private static final double SAFE_RARITY = 8;

    private final QueueModel model;
    private final Distribution service;
    private final double[] rates;
    private final double[] stays;
    private final double theta;
    private final double logZ;

    /** log(v(i + 1) / v(i)). */
    private final double[] logSteps;

    private final TiltedLaw sizes;
    private final @Nullable TiltedLaw gaps;

    LundbergTilt(QueueModel model, Distribution service) {
        this.model = model;
        this.service = service;
        rates = model.arrivalProcess().rates();
        stays = model.arrivalProcess().stays();
        theta = Roots.positiveRoot(this::growth, 0.01 / service.mean(), Exponents.limit(service));
        logZ = Exponents.cumulant(service, theta);
        logSteps = IntStream.range(0, rates.length)
                .mapToDouble(phase -> logStep(phase, theta))
                .toArray();
        sizes = new TiltedLaw(service, theta);
        gaps = rates.length == 0 ? new TiltedLaw(model.arrivals(), -theta * model.servers()) : null;
    }

    /** Whether the queue is stable and can grow without end. */
    static boolean exists(QueueModel model) {
        double shortestGap =
                model.arrivalProcess().gaps().map(Distribution::min).orElse(0.0);
        return model.arrivalProcess().kind() != ArrivalProcess.Kind.PROFILE
                && model.load() > 0
                && model.load() < 1
                && (model.batch().isGeometric()
                        || model.batch().mean() * model.service().max() > model.servers() * shortestGap * (1 + 1e-9));
    }

    /** It is negative below the root and positive above it. */
    private double growth(double tilt) {
        return rates.length == 0
                ? logBatch(Exponents.cumulant(service, tilt))
                        + Exponents.cumulant(model.arrivals(), -tilt * model.servers())
                : -IntStream.range(0, rates.length)
                        .mapToDouble(phase -> logStep(phase, tilt))
                        .sum();
    }

    private double logStep(int phase, double tilt) {
        double ofArrivals = rates[phase] * FastMath.expm1(Math.min(600, logBatch(Exponents.cumulant(service, tilt))));
        return FastMath.log(Math.max(1e-300, 1 - stays[phase] * (ofArrivals - tilt * model.servers())));
    }

    /** log Z. */
    private double logBatch(double logOfOne) {
        double mean = model.batch().mean();
        return model.batch().isGeometric()
                ? logOfOne - FastMath.log(Math.max(0, 1 - (mean - 1) * FastMath.expm1(logOfOne)))
                : mean * logOfOne;
    }

    /** What a phase is worth beside the first, in customers. */
    double phaseValue(int phase) {
        return Arrays.stream(logSteps, 0, phase).sum() / logZ;
    }

    /** What a unit of work in service is worth, in customers. */
    double workValue() {
        return theta / logZ;
    }

    /**
     * The logarithm of how much rarer than all servers busy a state must be for the tilt to begin. A gap that outlasts the
     * queue has a weight of about e^(c theta idle time). At low loads or between bursts, that has no third moment, and a
     * run would miss the paths that start again after such a gap. From a rare enough state, they add too little to matter.
     */
    double leastRarity() {
        double abscissa = rates.length == 0
                ? model.arrivals().transformAbscissa()
                : IntStream.range(0, rates.length)
                        .mapToDouble(phase -> rates[phase] + 1 / stays[phase])
                        .min()
                        .orElseThrow();
        boolean endsCycle = model.servers() == 1 && rates.length == 0;
        return endsCycle || 2 * waitDecay() < abscissa ? 0 : SAFE_RARITY;
    }

    /** The rate c theta at which the tail of the FCFS wait falls. */
    double waitDecay() {
        return theta * model.servers();
    }

    /** z. Exponential services are that much slower. */
    double factor() {
        return FastMath.exp(logZ);
    }

    Draws draws(RandomStream stream) {
        return new Draws(stream);
    }

    /** One thread's tilted draws, with their likelihood ratio. */
    final class Draws {
        private final Uniforms uniforms;
        private final TiltedLaw.Draws ofSizes;
        private final TiltedLaw.@Nullable Draws ofGaps;
        private final double logBatch = logBatch(logZ);
        private final double[] arrivalRates = new double[rates.length];
        private final double[] changeRates = new double[rates.length];

        /** A geometric batch goes on with this probability. */
        private final double more = (1 - 1 / model.batch().mean()) * factor();

        private double logRatio;

        private Draws(RandomStream stream) {
            uniforms = new Uniforms(stream);
            ofSizes = sizes.draws(stream, uniforms);
            ofGaps = gaps == null ? null : gaps.draws(stream, uniforms);
            Arrays.setAll(arrivalRates, phase -> rates[phase] * FastMath.exp(logBatch));
            Arrays.setAll(changeRates, phase -> FastMath.exp(logSteps[phase]) / stays[phase]);
        }

        /** The logarithm of the likelihood ratio of the draws since it was last taken. */
        double takeLogRatio() {
            double sum = logRatio + ofSizes.logRatio;
            logRatio = 0;
            ofSizes.logRatio = 0;
            return sum;
        }

        double size() {
            return ofSizes.next();
        }

        int batch() {
            if (!model.batch().isGeometric()) {
                return (int) model.batch().mean();
            }
            int count = (int) Math.min(1e9, 1 + Elementary.log(uniforms.getAsDouble()) / Elementary.log(more));
            logRatio += logBatch - count * logZ;
            return count;
        }

        /** The time to the next arrival. The process is left in that arrival's phase. */
        double gap(Traffic traffic) {
            if (ofGaps != null) {
                ofGaps.logRatio = logRatio;
                double gap = ofGaps.next();
                logRatio = ofGaps.logRatio;
                return gap;
            }
            double gap = 0;
            for (int phase = traffic.gaps.phase(); ; phase = (phase + 1) % rates.length) {
                double total = arrivalRates[phase] + changeRates[phase];
                double time = -Elementary.log(uniforms.getAsDouble()) / total;
                gap += time;
                logRatio += (total - rates[phase] - 1 / stays[phase]) * time;
                if (uniforms.getAsDouble() * total < arrivalRates[phase]) {
                    logRatio -= logBatch;
                    traffic.gaps.restart(phase);
                    return gap;
                }
                logRatio -= logSteps[phase];
            }
        }
    }
}
