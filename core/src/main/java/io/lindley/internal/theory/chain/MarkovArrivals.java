package io.lindley.internal.theory.chain;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Hyperexponential;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.model.ArrivalProcess;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Arrivals that a Markov chain of phases drives (Neuts 1979): a Poisson process, an MMPP, or Erlang or
 * hyperexponential gaps. They hold for a time, which is endless except for the parts of a profile.
 */
public final class MarkovArrivals {
    private static final int MOST_PHASES = 24;

    /** The rates of moving between phases without an arrival. The diagonal is 0. */
    public final double[][] silent;

    /** The rates of moving between phases with an arrival. */
    public final double[][] arriving;

    /** The law of the phase at time 0. */
    public final double[] initial;

    public final double duration;

    private MarkovArrivals(int phases, double duration) {
        this.silent = new double[phases][phases];
        this.arriving = new double[phases][phases];
        this.initial = new double[phases];
        this.duration = duration;
        initial[0] = 1;
    }

    /** The parts of a process, in the order of time. There are none if it is not Markovian, or has too many phases. */
    static List<MarkovArrivals> of(ArrivalProcess process) {
        double[] rates = process.rates();
        double[] stays = process.stays();
        return switch (process.kind()) {
            case PROFILE ->
                IntStream.range(0, rates.length)
                        .mapToObj(i -> poisson(rates[i], stays[i]))
                        .toList();
            case MMPP -> rates.length > MOST_PHASES ? List.of() : List.of(modulated(rates, stays));
            case RENEWAL -> renewal(process.gaps().orElseThrow());
        };
    }

    private static MarkovArrivals poisson(double rate, double duration) {
        MarkovArrivals arrivals = new MarkovArrivals(1, duration);
        arrivals.arriving[0][0] = rate;
        return arrivals;
    }

    private static MarkovArrivals modulated(double[] rates, double[] stays) {
        MarkovArrivals arrivals = new MarkovArrivals(rates.length, Double.POSITIVE_INFINITY);
        for (int i = 0; i < rates.length; i++) {
            arrivals.arriving[i][i] = rates[i];
            arrivals.silent[i][(i + 1) % rates.length] = rates.length > 1 ? 1 / stays[i] : 0;
        }
        return arrivals;
    }

    private static List<MarkovArrivals> renewal(Distribution gaps) {
        int phases = LawIntegrals.phases(gaps);
        if (phases > 0 && phases <= MOST_PHASES) {
            MarkovArrivals arrivals = new MarkovArrivals(phases, Double.POSITIVE_INFINITY);
            for (int i = 0; i + 1 < phases; i++) {
                arrivals.silent[i][i + 1] = phases / gaps.mean();
            }
            arrivals.arriving[phases - 1][0] = phases / gaps.mean();
            return List.of(arrivals);
        }
        if (!(gaps instanceof Hyperexponential mixture)) {
            return List.of();
        }
        MarkovArrivals arrivals = new MarkovArrivals(2, Double.POSITIVE_INFINITY);
        arrivals.initial[0] = mixture.fastProbability();
        arrivals.initial[1] = mixture.slowProbability();
        for (int next = 0; next < 2; next++) {
            arrivals.arriving[0][next] = mixture.fastRate() * arrivals.initial[next];
            arrivals.arriving[1][next] = mixture.slowRate() * arrivals.initial[next];
        }
        return List.of(arrivals);
    }

    public int phases() {
        return initial.length;
    }

    /** The rate of arrivals in a phase. */
    public double rate(int phase) {
        return Arrays.stream(arriving[phase]).reduce(0, Double::sum);
    }

    /** The rate of all events in a phase. */
    public double eventRate(int phase) {
        return rate(phase) + Arrays.stream(silent[phase]).reduce(0, Double::sum);
    }
}
