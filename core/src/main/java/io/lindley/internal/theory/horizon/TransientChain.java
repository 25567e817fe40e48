package io.lindley.internal.theory.horizon;

import io.lindley.internal.theory.chain.CountLaw;
import io.lindley.internal.theory.chain.MarkovArrivals;
import io.lindley.internal.theory.chain.MarkovQueue;
import io.lindley.internal.theory.service.PoissonMixture;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** The law in time of the level of a {@link MarkovQueue}, from Kolmogorov's forward equations by uniformisation. */
public final class TransientChain {
    /** States less likely than this are dropped. */
    private static final double NEGLIGIBLE = 1e-40;

    /** The most state updates for one question. Later times get no value. */
    private static final double MOST_UPDATES = 1e8;

    private static final double MOST_INITIAL_STAGES = 1e5;

    private final MarkovQueue queue;
    private final double initialLevel;
    private double updates;

    /** The last fixed time that was asked for, and the law then: entry [phase of the arrivals][level]. */
    private double reached = Double.POSITIVE_INFINITY;

    private double[][] lawReached = {};

    public TransientChain(MarkovQueue queue, int initialCustomers) {
        this.queue = queue;
        this.initialLevel = (double) queue.stages() * Math.min(initialCustomers, queue.capacity());
    }

    /** The law of the number of outstanding stages. It is empty if finding it would be too much work. */
    public Optional<CountLaw> levelAt(ObservationTime time) {
        if (initialLevel + queue.stages() > MOST_INITIAL_STAGES
                || (time.exponential() && queue.arrivals().size() > 1)) {
            return Optional.empty();
        }
        double[][] law =
                time.exponential() ? advance(initialLaw(), queue.arrivals().get(0), time) : lawAt(time.parameter());
        if (law.length == 0) {
            return Optional.empty();
        }
        double[] levels = new double[law[0].length];
        for (double[] phase : law) {
            Arrays.setAll(levels, level -> levels[level] + phase[level]);
        }
        return Optional.of(new CountLaw(levels, time.isZero() ? 0 : 1e10 * NEGLIGIBLE));
    }

    private double[][] initialLaw() {
        double[] phases = queue.arrivals().get(0).initial;
        double[][] law = new double[phases.length][(int) initialLevel + 1];
        for (int phase = 0; phase < phases.length; phase++) {
            law[phase][(int) initialLevel] = phases[phase];
        }
        return law;
    }

    private double[][] lawAt(double t) {
        double now = t >= reached ? reached : 0;
        double[][] law = t >= reached ? lawReached : initialLaw();
        double end = 0;
        for (MarkovArrivals arrivals : queue.arrivals()) {
            end += arrivals.duration;
            double until = Math.min(t, end);
            if (until > now && law.length > 0) {
                law = advance(law, arrivals, new ObservationTime(until - now, false));
                now = until;
            }
        }
        if (law.length > 0) {
            reached = t;
            lawReached = law;
        }
        return law;
    }

    /** A mixture of the laws after each number of ticks of a Poisson clock. Empty if that is too much work. */
    private double[][] advance(double[][] start, MarkovArrivals arrivals, ObservationTime time) {
        int ceiling = ceiling(start[0].length - 1, arrivals, time);
        double tickRate = queue.leavingRate(ceiling)
                + IntStream.range(0, arrivals.phases())
                        .mapToDouble(arrivals::eventRate)
                        .max()
                        .orElseThrow();
        double ticks = time.exponential() ? tickRate / time.parameter() : tickRate * time.parameter();
        double last = time.exponential() ? 92 / StrictMath.log1p(1 / ticks) : ticks + 14 * Math.sqrt(ticks) + 60;
        if (updates + 100 * last > MOST_UPDATES) {
            return new double[0][];
        }
        double[][] law = start;
        double[][] mixture = new double[law.length][0];
        for (int tick = 0; tick <= last; tick++) {
            double weight = time.exponential()
                    ? StrictMath.exp(-tick * StrictMath.log1p(1 / ticks)) / (1 + ticks)
                    : PoissonMixture.probability(tick, ticks);
            for (int phase = 0; weight > NEGLIGIBLE && phase < law.length; phase++) {
                double[] sum = Arrays.copyOf(mixture[phase], Math.max(mixture[phase].length, law[phase].length));
                for (int level = 0; level < law[phase].length; level++) {
                    sum[level] += weight * law[phase][level];
                }
                mixture[phase] = sum;
            }
            law = tick(law, arrivals, ceiling, tickRate);
            updates += law.length * (20.0 + law.length * law[0].length);
            if (updates > MOST_UPDATES) {
                return new double[0][];
            }
        }
        return mixture;
    }

    /**
     * The capacity, or a lower level that is all but never reached. The clock must tick as fast as customers leave at
     * that level. Where each customer leaves at some least rate, their number is bounded by a Poisson count.
     */
    private int ceiling(int top, MarkovArrivals arrivals, ObservationTime time) {
        double rate = IntStream.range(0, arrivals.phases())
                .mapToDouble(arrivals::rate)
                .max()
                .orElseThrow();
        double span = time.exponential() ? Double.POSITIVE_INFINITY : time.parameter();
        double serving = top + farCount(rate * Math.min(span, 1 / queue.stageRate()));
        if (serving <= queue.servers()) {
            return (int) Math.min(queue.capacity(), serving);
        }
        double waiting = queue.abandonRate() > 0
                ? farCount(rate * Math.min(span, 1 / queue.abandonRate()))
                : Double.POSITIVE_INFINITY;
        return (int) Math.min(queue.capacity(), Math.max(top, queue.servers()) + waiting);
    }

    /** A count that a Poisson variable of this mean passes with a probability below 1e-42. */
    private static double farCount(double mean) {
        return mean + 14 * Math.sqrt(mean) + 70;
    }

    private double[][] tick(double[][] law, MarkovArrivals arrivals, int ceiling, double tickRate) {
        int top = 0;
        for (double[] phase : law) {
            int level = phase.length - 1;
            while (level > top && phase[level] < NEGLIGIBLE) {
                level--;
            }
            top = Math.max(top, level);
        }
        int stages = queue.stages();
        double[][] next = new double[law.length][Math.min(top + stages, ceiling) + 1];
        for (int phase = 0; phase < law.length; phase++) {
            double quiet = tickRate - arrivals.eventRate(phase);
            for (int level = 0; level <= top; level++) {
                double flow = law[phase][level] / tickRate;
                if (law[phase][level] >= NEGLIGIBLE) {
                    double leaving = queue.leavingRate(level);
                    next[phase][level] += flow * Math.max(0, quiet - leaving);
                    next[phase][Math.max(0, level - 1)] += flow * leaving;
                    for (int to = 0; to < law.length; to++) {
                        next[to][level] += flow * arrivals.silent[phase][to];
                        next[to][Math.min(level + stages, ceiling)] += flow * arrivals.arriving[phase][to];
                    }
                }
            }
        }
        return next;
    }
}
