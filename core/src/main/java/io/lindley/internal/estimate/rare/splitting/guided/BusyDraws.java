package io.lindley.internal.estimate.rare.splitting.guided;

import io.lindley.base.vector.math.Elementary;
import io.lindley.distribution.Distribution;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.estimate.rare.proposal.Exponents;
import io.lindley.internal.estimate.rare.proposal.TiltedLaw;
import io.lindley.internal.simulate.event.Gaps;
import io.lindley.model.CustomerClass;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The gaps and jobs of a busy period that is to last, with their likelihood ratio.
 *
 * <p>While all servers are busy, gaps and light-tailed jobs are tilted as the height would weigh them, so that the weight
 * and the height move together and little splitting is left to do. When the station is about to empty, the gap is drawn on
 * condition that it does not, and the weight is multiplied by the chance of that.
 */
final class BusyDraws {
    /** A chance of emptying that is below this is left to chance. */
    private static final double LEAST_RISK = 0.01;

    private final Uniforms uniforms;
    private final TiltedLaw.Draws[] sizes;
    private final TiltedLaw.@Nullable Draws gaps;

    /** The law of the gaps, if they may be drawn on condition. */
    private final @Nullable Distribution gapLaw;

    /** A station that needs longer than this to empty is seldom let do so. */
    final double safeTime;

    private double logRatio;
    private double survival = 1;

    BusyDraws(QueueModel model, double tilt, RandomStream stream) {
        uniforms = new Uniforms(stream);
        List<Distribution> laws = model.classes().isEmpty()
                ? List.of(model.service())
                : model.classes().stream().map(CustomerClass::service).toList();
        sizes = tiltsSizes(model)
                ? laws.stream()
                        .map(law ->
                                new TiltedLaw(law, Math.min(tilt, 0.8 * Exponents.limit(law))).draws(stream, uniforms))
                        .toArray(TiltedLaw.Draws[]::new)
                : new TiltedLaw.Draws[0];
        Distribution law =
                model.arrivalProcess().gaps().filter(Distribution::isContinuous).orElse(null);
        gaps = law == null ? null : new TiltedLaw(law, -tilt * model.load() * model.servers()).draws(stream, uniforms);
        // With no more customers than servers, each is then served at full speed.
        boolean alone = !model.facility().isDispatched()
                && (model.discipline().hasWait() || model.discipline().equals(Discipline.PS));
        gapLaw = alone && model.facility().hasSteadyServers() ? law : null;
        safeTime = gapLaw == null ? Double.NEGATIVE_INFINITY : gapLaw.upperQuantile(LEAST_RISK);
    }

    /** Otherwise big jobs are forced. */
    static boolean tiltsSizes(QueueModel model) {
        return !RareEvent.isSkewed(model.service());
    }

    boolean tiltsSizes() {
        return sizes.length > 0;
    }

    double tiltedSize(int classIndex) {
        return draw(sizes[classIndex]);
    }

    double tiltedGap(Gaps usual) {
        return gaps == null ? usual.next() : draw(gaps);
    }

    private double draw(TiltedLaw.Draws draws) {
        draws.logRatio = logRatio;
        double value = draws.next();
        logRatio = draws.logRatio;
        return value;
    }

    /** A gap that is shorter than the time to empty, if there is a fair chance of one. */
    double gapWithin(double timeToEmpty, Gaps usual) {
        double risk = gapLaw == null ? 1 : gapLaw.tail(timeToEmpty);
        if (gapLaw == null || risk > 0.9) {
            return usual.next();
        }
        survival *= 1 - risk;
        return gapLaw.quickQuantile(risk + (1 - risk) * uniforms.getAsDouble());
    }

    /** The likelihood ratio of the draws since it was last taken. */
    double takeRatio() {
        double ratio = logRatio == 0 ? survival : survival * Elementary.exp(Math.max(-700, logRatio));
        logRatio = 0;
        survival = 1;
        return ratio;
    }
}
