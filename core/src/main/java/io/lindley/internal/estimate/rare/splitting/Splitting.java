package io.lindley.internal.estimate.rare.splitting;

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
import io.lindley.internal.estimate.rare.event.Reading;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.internal.estimate.rare.event.WeightedMean;
import io.lindley.internal.estimate.rare.proposal.GapDraws;
import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import io.lindley.stats.Tally;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Multilevel splitting by the RESTART scheme (Villen-Altamirano and Villen-Altamirano 1991), with big jumps forced.
 * It needs no
 * change of measure, so it serves renewal arrivals under heavy tails, horizons, batches and several servers.
 *
 * <p>Thresholds cut the heights into regions 0, 1, 2, ... A step from region i that ends in region k or above starts, on
 * average, 2^(k-1-i) retrials with the floor k, which end when they fall below that region. By induction on the steps, a
 * state in region r is then visited by the original with its true probability p, and by retrials of the floor k, for
 * each k up to r, 2^(k-1) p times on average: 2^r p in all. So scores weighted by 2^-r add up to an unbiased estimate,
 * wherever the thresholds lie. Their places decide only the variance, and make every score about as large as the
 * probability itself, or smaller.
 *
 * <p>The stationary wait is the mean number of long waits in a cycle over the mean number of customers. Such a ratio has
 * a bias of the order of one over the number of cycles.
 */
public final class Splitting implements Estimator {
    private final ClassicalEvent event;
    private final Level level;
    private final Thresholds thresholds;
    private final Distribution jumps;
    private final Retrials[] retrials;

    private Splitting(ClassicalEvent event, Level level, Thresholds thresholds, Distribution jumps) {
        this.event = event;
        this.level = level;
        this.thresholds = thresholds;
        this.jumps = jumps;
        retrials = new Retrials[thresholds.heights().length + 1];
        Arrays.setAll(retrials, region -> new Retrials(jumps, thresholds.heights(), region));
    }

    public static Estimator of(ClassicalEvent event, Level level) {
        Thresholds thresholds = thresholds(event, level.x());
        return thresholds.nominal() > KnownValue.FLOOR
                ? new Splitting(
                        event,
                        level,
                        thresholds,
                        countsCustomers(event) || ErlangPath.fits(event, level.x())
                                ? Deterministic.of(1)
                                : event.service())
                : KnownValue.belowFloor(level);
    }

    static Thresholds thresholds(ClassicalEvent event, double x) {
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
                    ? Thresholds.ofCount(model, x)
                    : Thresholds.ofWork(event, Math.floor(x) * event.capacity(), 0);
        }
        if (ErlangPath.fits(event, x)) {
            return Thresholds.ofScores(model, ErlangPath.scores(event, x));
        }
        // The work that the other servers hold, and the batch mates bring, in ordinary times.
        double others = (model.servers() - 1) * Math.min(10 * service.mean(), service.moment(2) / (2 * service.mean()));
        double base = Math.min(1, model.load()) * others + (model.batch().mean() - 1) * service.mean();
        boolean waits = LindleyPath.drawsAhead(event);
        double height = waits ? model.servers() * x + others + LindleyPath.certainGap(event) : x;
        return Thresholds.ofWork(event, height, base);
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

    Thresholds thresholds() {
        return thresholds;
    }

    Retrials[] retrials() {
        return retrials;
    }

    boolean isRatio() {
        return event.span() == Span.STATIONARY;
    }

    /** A first guess at the ratio, in its units. Taking it out lets the cycles' lengths cancel to all digits. */
    double offset() {
        Distribution service = event.service();
        boolean known = isRatio() && event.model().servers() == 1;
        return known
                ? service.integratedTail(level.x() + event.capacity())
                        / (event.capacity() - service.mean())
                        / thresholds.nominal()
                : 0;
    }

    @Override
    public List<Level> levels() {
        return List.of(level);
    }

    @Override
    public double customersPerStep() {
        return 12;
    }

    @Override
    public String simulator() {
        return event.measure() == Measure.QUEUE || event.queue().servers() > 1
                ? "copies of the queue at its arrivals"
                : "copies of Lindley's walk";
    }

    @Override
    public Sampler sampler(RandomStream stream) {
        QueueModel model = event.model();
        Uniforms uniforms = new Uniforms(stream);
        GapDraws gaps = new GapDraws(model, stream, uniforms);
        Variates sizes = Variates.of(jumps, stream);
        double x = level.x();
        if (countsCustomers(event)) {
            double[] weights = CountPath.weights(model, (int) x);
            Variates services = Variates.of(model.service(), stream);
            return new SplittingRun<>(
                    this, sizes, uniforms, () -> new CountPath(event, x, weights, gaps, services, uniforms));
        }
        if (ErlangPath.fits(event, x)) {
            double[] scores = ErlangPath.scores(event, x);
            Variates services = Variates.of(model.service(), stream);
            return new SplittingRun<>(this, sizes, uniforms, () -> new ErlangPath(model, scores, gaps, services));
        }
        if (event.measure() == Measure.QUEUE) {
            DoubleArrayList drawn = new DoubleArrayList();
            Sampler paths =
                    new SplittingRun<>(this, sizes, uniforms, () -> new LookaheadPath(event, (int) x, gaps, drawn));
            return (count, tally) -> {
                paths.run(count, tally);
                tally.addCustomers(count * (long) x);
            };
        }
        return model.servers() == 1
                ? new SplittingRun<>(
                        this, sizes, uniforms, () -> new LindleyPath(event, x, thresholds.timeValue(), gaps))
                : new SplittingRun<>(
                        this, sizes, uniforms, () -> new ServersPath(event, x, thresholds.timeValue(), gaps));
    }

    @Override
    public Reading read(Level reported, Tally tally, double confidence) {
        // Each score is at most about the nominal total, and a few come together. Long waits come in runs, too.
        WeightedMean mean = new WeightedMean(
                StrictMath.log(thresholds.nominal()),
                isRatio() ? 4 * (1 + event.burstiness()) : 4,
                thresholds.unreached());
        Reading reading =
                isRatio() ? mean.ofRatio(level, offset(), tally, confidence) : mean.ofMean(level, tally, confidence);
        return reading.withoutIntervalIfSparse();
    }
}
