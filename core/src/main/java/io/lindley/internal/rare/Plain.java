package io.lindley.internal.rare;

import io.lindley.distribution.Variates;
import io.lindley.engine.Findings;
import io.lindley.internal.path.Extreme;
import io.lindley.internal.path.MaximumPaths;
import io.lindley.internal.path.Station;
import io.lindley.internal.rare.estimate.Estimator;
import io.lindley.internal.rare.estimate.Exceedance;
import io.lindley.internal.rare.estimate.Level;
import io.lindley.internal.rare.estimate.WeightedMean;
import io.lindley.internal.rare.proposal.Gaps;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import io.lindley.stats.Interval;
import io.lindley.stats.Tally;
import java.util.Arrays;
import java.util.List;

/** Plain simulation of the discipline itself, for comparison. All levels share their paths. */
record Plain(Exceedance question, List<Level> levels) implements Estimator {
    @Override
    public double customersPerStep() {
        return 8;
    }

    @Override
    public Sampler sampler(RandomStream stream) {
        if (question.span() == Exceedance.Span.STATIONARY || question.measure() == Exceedance.Measure.FIRST_DEPARTURE) {
            return new Cycles(this, stream);
        }
        Extreme.Horizon horizon =
                question.hasHorizon() ? Extreme.Horizon.valueOf(question.span().name()) : Extreme.Horizon.CYCLES;
        Extreme extreme = new Extreme(
                Extreme.Quantity.valueOf(question.measure().name()),
                horizon,
                question.hasHorizon() ? question.horizon() : 1,
                Double.POSITIVE_INFINITY);
        MaximumPaths paths = MaximumPaths.of(question.model(), extreme, stream);
        return (count, tally) -> tally.addCustomers(paths.run(count, (maxima, jobs, excess, size) -> {
            for (int i = 0; i < size; i++) {
                observe(maxima[i], tally);
            }
        }));
    }

    private void observe(double value, Tally tally) {
        for (int i = 0; i < levels.size(); i++) {
            tally.observe(levels.get(i).values(), value > levels.get(i).x() + question.tie() ? 1 : 0);
        }
    }

    @Override
    public void report(Level level, Tally tally, Findings findings) {
        double trials = tally.count(level.values());
        if (question.span() != Exceedance.Span.STATIONARY) {
            double hits = Math.rint(tally.mean(level.values()) * trials);
            findings.add(level.row(), Interval.binomial(hits, trials, findings.confidence()));
            if (hits < 10) {
                findings.warn(level.row(), "fewer than 10 hits, so the interval is a wide binomial one");
            }
            return;
        }
        new WeightedMean(0, tally.mean(level.lengths())).reportRatio(level, 0, tally, findings);
        if (question.service().tailIndex() <= 2) {
            findings.doubt(level.row(), "the service time has an infinite variance, and so has the plain estimator");
        }
    }

    /** Busy cycles, or their beginnings up to the first departure. */
    private static final class Cycles implements Sampler, Station.Listener {
        private final Plain method;
        private final boolean stationary;
        private final Station station;
        private final Gaps gaps;
        private final Variates sizes;
        private final double[] longWaits;

        Cycles(Plain method, RandomStream stream) {
            QueueModel model = method.question().model();
            Uniforms uniforms = new Uniforms(stream);
            this.method = method;
            stationary = method.question().span() == Exceedance.Span.STATIONARY;
            station = Station.of(model.discipline(), model.servers(), uniforms);
            station.listen(stationary ? this : null);
            gaps = new Gaps(model, stream, uniforms);
            sizes = Variates.of(model.service(), stream);
            longWaits = new double[method.levels().size()];
        }

        @Override
        public void started(long customer, double wait) {
            for (int i = 0;
                    i < longWaits.length
                            && wait
                                    > method.levels().get(i).x()
                                            + method.question().tie();
                    i++) {
                longWaits[i]++;
            }
        }

        @Override
        public void run(long count, Tally tally) {
            for (long i = 0; i < count; i++) {
                station.clear();
                if (stationary) {
                    cycle(tally);
                } else {
                    method.observe(firstDeparture(), tally);
                }
                tally.addCustomers(station.admitted());
            }
        }

        private void cycle(Tally tally) {
            Arrays.fill(longWaits, 0);
            int place = 0;
            do {
                station.admit(sizes.next());
                place = gaps.placeAfter(place);
                station.elapse(gaps.before(place));
            } while (station.present() > 0 || place > 0);
            for (int i = 0; i < longWaits.length; i++) {
                method.levels().get(i).observeCycle(tally, longWaits[i], (double) station.admitted());
            }
        }

        /** The time of the first departure, or some time past the last level. */
        private double firstDeparture() {
            double last = method.levels().get(longWaits.length - 1).x()
                    + method.question().tie();
            double time = gaps.before(0);
            for (int place = 0; time <= last; ) {
                station.admit(sizes.next());
                if (station.present() < station.admitted()) {
                    break;
                }
                place = gaps.placeAfter(place);
                double gap = gaps.before(place);
                double departure = station.untilDeparture();
                station.elapse(gap);
                if (station.present() < station.admitted()) {
                    return time + departure;
                }
                time += gap;
            }
            return time;
        }
    }
}
