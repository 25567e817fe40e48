package io.lindley.internal.estimate.rare.tilting;

import io.lindley.distribution.Distribution;
import io.lindley.internal.estimate.rare.event.ClassicalEvent;
import io.lindley.internal.estimate.rare.event.Estimator;
import io.lindley.internal.estimate.rare.event.KnownValue;
import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.Reading;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.internal.estimate.rare.event.WeightedMean;
import io.lindley.internal.estimate.rare.proposal.Guide;
import io.lindley.internal.estimate.rare.proposal.MatchedQueue;
import io.lindley.internal.estimate.rare.proposal.TiltedGaps;
import io.lindley.model.Batch;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import io.lindley.stats.Tally;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * State-dependent importance sampling of Lindley's random walk, in the manner of Blanchet and Glynn (2008), for any
 * arrivals and any service. A path takes as long as the real walk would to reach the level, so it suits the levels at
 * which many small steps still compete with one big jump.
 *
 * <p>The events are first passages, as in {@link Tilting}. Each draw follows the {@link SteeringTable} and multiplies the weight
 * by its exact likelihood ratio, so the weight at the passage has the event's probability as its mean. The table is
 * only roughly right, so the weight times the prospects is kept within a window: above it a path is split into copies that
 * share its weight, and below it a path survives with a probability that then divides its weight. Neither changes the mean.
 */
public record Steering(ClassicalEvent event, Level level, SteeringTable table) implements Estimator {
    private static final double LOG_LEAST = StrictMath.log(0.25);
    private static final double LOG_MOST = StrictMath.log(3);
    private static final int MOST_COPIES = 32;

    /** Whether a heavy tail's level is near enough to be walked to, and too near for one big jump to explain it. */
    public static boolean suits(ClassicalEvent event, double x) {
        Distribution service = event.service();
        double twiceSecondIntegral =
                service.partialMoment(2, x) - x * (2 * service.partialMoment(1, x) - x * service.tail(x));
        // Their ratio is how far the walk drifts, on average, before its big jump.
        if (!(twiceSecondIntegral <= 2 * service.integratedTail(x) * 5 * (x + 10 * service.mean()))) {
            return false;
        }
        return x <= 30 * service.mean() || Math.abs(MatchedQueue.of(event, x, 0).overOneJump() - 1) > 0.25;
    }

    /** Levels whose matched queues are much the same share a table. */
    public static List<Estimator> of(ClassicalEvent event, List<Level> levels) {
        List<Estimator> estimators = new ArrayList<>();
        @Nullable SteeringTable table = null;
        double rate = 0;
        for (int i = levels.size() - 1; i >= 0; i--) {
            Level level = levels.get(i);
            MatchedQueue matched = MatchedQueue.of(event, level.x(), 0);
            if (table == null || Math.abs(rate / matched.rate() - 1) > 0.02 * matched.idle()) {
                rate = matched.rate();
                table = new SteeringTable(event.model(), Guide.ofTailBeyond(event.service(), rate, level.x()));
            }
            boolean shows = table.logTail(level.x()) > FastMath.log(KnownValue.FLOOR);
            estimators.add(shows ? new Steering(event, level, table) : KnownValue.belowFloor(level));
        }
        return estimators;
    }

    @Override
    public List<Level> levels() {
        return List.of(level);
    }

    @Override
    public double customersPerStep() {
        return 20;
    }

    @Override
    public String simulator() {
        return "Lindley's walk";
    }

    @Override
    public Sampler sampler(RandomStream stream) {
        return new Paths(this, stream);
    }

    @Override
    public Reading read(Level reported, Tally tally, double confidence) {
        return new WeightedMean(table.logTail(level.x()), 0)
                .ofMean(level, tally, confidence)
                .withoutIntervalIfSparse();
    }

    private static final class Paths implements Sampler {
        private final Level level;
        private final SteeringTable table;
        private final Batch batch;
        private final Uniforms uniforms;
        private final TiltedGaps.Draws[] gaps;
        private final boolean waits;
        private final boolean cycle;
        private final double start;

        /** The distance at which the system is empty. */
        private final double bottom;

        private final int firstBand;
        private final double logScale;

        /** The distance, weight and place of each copy that is still to run. */
        private final DoubleArrayList pending = new DoubleArrayList();

        private double distance;
        private double logWeight;
        private int place;
        private int band;
        private long steps;

        Paths(Steering method, RandomStream stream) {
            ClassicalEvent event = method.event();
            level = method.level();
            table = method.table();
            batch = event.model().batch();
            uniforms = new Uniforms(stream);
            gaps = table.tilts().stream()
                    .map(tilt -> tilt.draws(stream, uniforms))
                    .toArray(TiltedGaps.Draws[]::new);
            waits = event.measure() == Measure.WAIT;
            cycle = event.span() == Span.CYCLE;
            start = level.x() + event.tie();
            bottom = cycle ? level.x() : Double.POSITIVE_INFINITY;
            firstBand = table.bandOf(start, 0);
            logScale = table.logTail(level.x());
        }

        @Override
        public void run(long count, Tally tally) {
            steps = 0;
            pending.clear();
            for (long i = 0; i < count; i++) {
                distance = start;
                logWeight = -logScale;
                place = cycle ? 0 : TiltedGaps.anyPlace(batch, uniforms);
                band = firstBand;
                // A wait is compared with the level after a whole step, so its gap can go first.
                if (waits) {
                    gap();
                }
                double sum = follow();
                while (!pending.isEmpty()) {
                    place = (int) pending.popDouble();
                    logWeight = pending.popDouble();
                    distance = pending.popDouble();
                    sum += follow();
                }
                tally.observe(level.values(), sum);
            }
            tally.addCustomers(steps);
        }

        /** The weight with which the path passes the level, or 0. It starts just before a service. */
        private double follow() {
            while (true) {
                steps++;
                band = table.bandOf(distance, band);
                SteeringTable.Band here = table.band(band);
                // Within a fixed batch the prospects are not the usual ones, since its gap is still to come.
                if ((place == 0 || batch.isGeometric()) && !staysInWindow(logWeight + here.logProspects(distance))) {
                    return 0;
                }
                int cell = here.services().cell(uniforms);
                logWeight += here.services().logRatio(cell);
                distance -= here.services().draw(cell, uniforms);
                if (distance < 0) {
                    return FastMath.exp(logWeight);
                }
                if (waits && distance >= bottom) {
                    return 0;
                }
                band = table.bandOf(distance, band);
                gap();
                if (!waits && distance >= bottom) {
                    return 0;
                }
            }
        }

        private void gap() {
            TiltedGaps.Draws draws = gaps[table.band(band).tilt()];
            draws.logRatio = logWeight;
            draws.place = place;
            distance += draws.next();
            logWeight = draws.logRatio;
            place = draws.place;
        }

        private boolean staysInWindow(double logWorth) {
            if (logWorth < LOG_LEAST) {
                logWeight -= logWorth;
                return uniforms.getAsDouble() < FastMath.exp(logWorth);
            }
            if (logWorth > LOG_MOST) {
                int copies = (int) Math.min(MOST_COPIES, FastMath.exp(logWorth));
                logWeight -= FastMath.log(copies);
                for (int i = 1; i < copies; i++) {
                    pending.add(distance);
                    pending.add(logWeight);
                    pending.add(place);
                }
            }
            return true;
        }
    }
}
