package io.lindley.internal.theory.steady;

import io.lindley.distribution.Distribution;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.LawIntegrals;
import io.lindley.internal.theory.service.PoissonMixture;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * The stationary M/G/1 queue without preemption: the law π of the number present, and of the service under way given
 * that number (Adan and Haviv 2008). Every sum has positive terms only.
 */
public final class NonPreemptiveQueue {
    private static final double UNDERFLOW = 1e-290;

    private final LawIntegrals service;
    private final Distribution law;
    private final double rate;
    private final double idle;
    private final double noArrival;
    private final Map<Double, PoissonMixture> beforeLevel = new HashMap<>();
    private final Map<Double, PoissonMixture> afterLevel = new HashMap<>();

    /** A_j, the chance of more than j arrivals during a service, and the sum of those that follow it. */
    private double[] exceeding = {};

    private double[] exceedingLater = {};
    private double[] pmf;
    private double[] cdf;
    private int known;

    public NonPreemptiveQueue(LawIntegrals service, double rate) {
        this.service = service;
        this.law = service.law;
        this.rate = rate;
        this.idle = 1 - rate * law.mean();
        this.noArrival = service.transform(rate);
        this.pmf = new double[] {idle};
        this.cdf = new double[] {idle};
    }

    /** π_n, or 0 if that is too small to find. π_(n+1) β(λ) = Σ s_i A_(n+1-i), their (6), with s as in {@link #begun}. */
    public double probability(int n) {
        // In stages, so that a tail that underflows early costs nothing further on.
        while (known < n && pmf[known] > UNDERFLOW) {
            extendTo((int) Math.min(n, 4L * known + 1024));
        }
        return n <= known ? pmf[n] : 0;
    }

    /** The chance that over n are present at some time in one busy cycle, for n ≥ 1 (Cohen 1972, (21)). */
    public double cycleMaximumTail(int n) {
        return probability(n) / cdf[Math.min(n, known)];
    }

    private void extendTo(int n) {
        service.effort.spend(0.4 * ((double) n * n - (double) known * known));
        if (n >= exceeding.length) {
            int last = Math.max(n, 2 * exceeding.length + 16);
            PoissonMixture counts = service.eventsDuring(rate, 0, Double.POSITIVE_INFINITY, last);
            exceeding = new double[last + 1];
            Arrays.setAll(exceeding, counts::at);
            exceedingLater = counts.above();
            pmf = Arrays.copyOf(pmf, last + 1);
            cdf = Arrays.copyOf(cdf, last + 1);
        }
        for (; known < n && pmf[known] > UNDERFLOW; known++) {
            double even = idle * exceeding[known];
            double odd = known % 2 == 1 ? pmf[known] * exceeding[1] : 0;
            for (int i = 1; i < known; i += 2) {
                odd += pmf[i] * exceeding[known + 1 - i];
                even += pmf[i + 1] * exceeding[known - i];
            }
            pmf[known + 1] = (even + odd) / noArrival;
            cdf[known + 1] = cdf[known] + pmf[known + 1];
        }
    }

    /** s_i, the chance that i are present when a service begins. */
    private double begun(int i) {
        return i == 1 ? idle + pmf[1] : pmf[i];
    }

    /** The mean of a function of the arrivals since the service began, as a share of π_n. */
    private double given(int n, IntToDoubleFunction ofArrivals) {
        double probability = Approximation.unlessUnderflowed(probability(n));
        double sum = 0;
        for (int i = 1; i <= n; i++) {
            sum += begun(i) * ofArrivals.applyAsDouble(n - i);
        }
        return sum / probability;
    }

    public double ageMean(int n) {
        return given(n, j -> (j + 1) * exceeding[j + 1]) / rate;
    }

    /** (1 - ρ) P(Q > n)/(λπ_n), their (28), with the tail found by summing the recursion. */
    public double residualMean(int n) {
        return given(n, j -> exceedingLater[j]) / rate;
    }

    public double ageCdf(int n, double x) {
        if (x <= 0 || x >= law.max()) {
            return x <= 0 ? 0 : 1;
        }
        probability(n);
        return Math.min(1, given(n, during(beforeLevel, x, 0, x)::at));
    }

    public double residualCdf(int n, double x) {
        if (x <= 0 || x >= law.max()) {
            return x <= 0 ? 0 : 1;
        }
        probability(n);
        double tail = given(n, during(afterLevel, x, x, Double.POSITIVE_INFINITY)::at);
        return new Approximation(1 - tail, 1e-11).probability();
    }

    /** The age is at most x, and the service is not one that lasts beyond x. Their (30), corrected. */
    public double lengthCdf(int n, double x) {
        if (x <= 0 || x < law.min() || x >= law.max() || (x == law.min() && law.atom(x) == 0)) {
            return x >= law.max() ? 1 : 0;
        }
        double young = ageCdf(n, x);
        PoissonMixture arrivals = new PoissonMixture(n, service.effort);
        arrivals.add(law.tail(x), rate * x);
        double[] outlasting = arrivals.above();
        return new Approximation(young - given(n, j -> outlasting[j]), 1e-11 * young).probability();
    }

    private PoissonMixture during(Map<Double, PoissonMixture> cache, double level, double from, double to) {
        PoissonMixture counts = cache.get(level);
        if (counts == null || counts.size() < exceeding.length) {
            counts = service.eventsDuring(rate, from, to, exceeding.length - 1);
            cache.put(level, counts);
        }
        return counts;
    }
}
