package io.lindley.internal.estimate.rare.splitting.walk;

import io.lindley.distribution.BoundedPareto;
import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Lomax;
import io.lindley.distribution.Pareto;
import io.lindley.distribution.Variates;
import io.lindley.internal.estimate.rare.event.ClassicalEvent;
import io.lindley.internal.estimate.rare.event.Estimator;
import io.lindley.internal.estimate.rare.event.KnownValue;
import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.internal.estimate.rare.proposal.GapDraws;
import io.lindley.internal.estimate.rare.splitting.Paths;
import io.lindley.internal.estimate.rare.splitting.Restart;
import io.lindley.internal.estimate.rare.splitting.Splitting;
import io.lindley.internal.estimate.rare.splitting.Tuning;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.function.Supplier;

/**
 * Chooses the walk of a classical event, and splits it by {@link Restart}. Its thresholds come from formulas, so it needs
 * no pilot run and reaches any level. It needs no change of measure either, so it serves renewal arrivals under heavy
 * tails, horizons, batches and several servers. The thresholds make every score about as large as the probability itself,
 * or smaller.
 */
public final class WalkSplitting {
    private final ClassicalEvent event;
    private final double x;
    private final WalkThresholds thresholds;

    private WalkSplitting(ClassicalEvent event, double x) {
        this.event = event;
        this.x = x;
        thresholds = thresholds(event, x);
    }

    /** The estimator of a level that is within the {@link WalkLimits}. */
    public static Estimator of(ClassicalEvent event, Level level) {
        WalkSplitting plan = new WalkSplitting(event, level.x());
        if (!(plan.thresholds.nominal() > KnownValue.FLOOR)) {
            return KnownValue.belowFloor(level);
        }
        Paths<?> paths = plan.paths();
        // Each score is at most about the nominal total, and a few come together. Long waits come in runs, too.
        double unseen = event.span() == Span.STATIONARY ? 4 * (1 + event.burstiness()) : 4;
        Tuning tuning = new Tuning(
                paths.regions(plan.thresholds.heights()),
                new double[] {plan.thresholds.nominal()},
                new double[] {unseen},
                Double.NaN,
                1,
                plan.offset(),
                plan.thresholds.unreached());
        return Splitting.computed(paths, level, tuning);
    }

    static WalkThresholds thresholds(ClassicalEvent event, double x) {
        QueueModel model = event.model();
        Distribution service = event.service();
        if (!Double.isFinite(service.mean())) {
            // Guides need a mean, and services far beyond the level all do the same to it.
            double scale = powerScale(service);
            Distribution cut = BoundedPareto.of(service.tailIndex(), scale, Math.min(1e100, 100 * (x + scale)));
            QueueModel bounded =
                    QueueModel.of(model.arrivals(), cut).with(model.batch()).withServers(model.servers());
            ClassicalQueue queue = ClassicalQueue.of(bounded).orElseThrow();
            return thresholds(new ClassicalEvent(queue, event.measure(), event.span(), event.horizon()), x);
        }
        if (event.measure() == Measure.QUEUE) {
            return countsCustomers(event)
                    ? WalkThresholds.ofCount(model, x)
                    : WalkThresholds.ofWork(event, Math.floor(x) * event.capacity(), 0);
        }
        if (ErlangWalk.fits(event, x)) {
            return WalkThresholds.ofScores(model, ErlangWalk.scores(event, x));
        }
        // The work that the other servers hold, and the batch mates bring, in ordinary times.
        double others = (model.servers() - 1) * Math.min(10 * service.mean(), service.moment(2) / (2 * service.mean()));
        double base = Math.min(1, model.load()) * others + (model.batch().mean() - 1) * service.mean();
        boolean waits = LindleyWalk.drawsAhead(event);
        double height = waits ? model.servers() * x + others + LindleyWalk.certainGap(event) : x;
        return WalkThresholds.ofWork(event, height, base);
    }

    /** The scale of the Pareto law that has the same power tail. */
    private static double powerScale(Distribution service) {
        if (service instanceof Pareto || service instanceof Lomax) {
            return service instanceof Lomax lomax ? lomax.scale() : service.min();
        }
        double far = 1e-9;
        return service.upperQuantile(far) * StrictMath.pow(far, 1 / service.tailIndex());
    }

    /** Whether the path is the count itself. Under a heavy tail without preemption, a long queue is one long service. */
    static boolean countsCustomers(ClassicalEvent event) {
        boolean oneLongService =
                event.model().servers() == 1 && !event.model().discipline().isSymmetric() && event.isSkewed();
        return event.measure() == Measure.QUEUE && !oneLongService;
    }

    /** A first guess at a steady-state share, in units of the nominal score; 0 where none is known. */
    private double offset() {
        Distribution service = event.service();
        return event.span() == Span.STATIONARY && event.model().servers() == 1
                ? service.integratedTail(x + event.capacity())
                        / (event.capacity() - service.mean())
                        / thresholds.nominal()
                : 0;
    }

    /** The paths of the walk that keeps the least state that the event needs. */
    private Paths<?> paths() {
        QueueModel model = event.model();
        if (countsCustomers(event)) {
            double[] weights = CountWalk.weights(model, (int) x);
            return paths(Deterministic.of(1), (gaps, uniforms, stream) -> {
                Variates services = Variates.of(model.service(), stream);
                return () -> new CountWalk(event, x, weights, gaps, services, uniforms);
            });
        }
        if (ErlangWalk.fits(event, x)) {
            double[] scores = ErlangWalk.scores(event, x);
            return paths(Deterministic.of(1), (gaps, uniforms, stream) -> {
                Variates services = Variates.of(model.service(), stream);
                return () -> new ErlangWalk(model, scores, gaps, services);
            });
        }
        if (event.measure() == Measure.QUEUE) {
            return paths(model.service(), (gaps, uniforms, stream) -> {
                DoubleArrayList drawn = new DoubleArrayList();
                return () -> new LookaheadWalk(event, (int) x, gaps, drawn);
            });
        }
        double timeValue = thresholds.timeValue();
        if (model.servers() == 1) {
            return paths(model.service(), (gaps, uniforms, stream) -> () -> new LindleyWalk(event, x, timeValue, gaps));
        }
        return paths(model.service(), (gaps, uniforms, stream) -> () -> new ServersWalk(event, x, timeValue, gaps));
    }

    /** Gives a thread its walks, which share these draws. */
    private interface Walks<W> {
        Supplier<W> drawingFrom(GapDraws gaps, Uniforms uniforms, RandomStream stream);
    }

    private <W extends Walk<W>> Paths<WalkPath<W>> paths(Distribution jumps, Walks<W> walks) {
        return new Paths<>(
                new RareEvent(event.model(), event.measure(), event.span(), event.horizon()),
                event.measure() == Measure.QUEUE || event.queue().servers() > 1
                        ? "the queue at its arrivals"
                        : "Lindley's walk",
                0,
                12,
                (scores, stream, uniforms) -> {
                    GapDraws gaps = new GapDraws(event.model(), stream, uniforms);
                    return WalkPath.of(walks.drawingFrom(gaps, uniforms, stream), jumps, thresholds, scores, stream);
                },
                heights -> new Restart(heights, jumps));
    }
}
