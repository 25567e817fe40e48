package io.lindley.internal.theory.maxima;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Lomax;
import io.lindley.distribution.Pareto;
import org.hipparchus.special.Gamma;

/** The law that a maximum approaches as its horizon grows: P(max ≤ x) = exp(-e(x)), with e the mean exceedances. */
public sealed interface ExtremeLimit {
    double exceedances(double x);

    /** The level with this number of exceedances. */
    double level(double exceedances);

    double mean();

    /**
     * The maximum is that of some number of service times, each multiplied by a factor (Cohen 1972, (17), (20), (23),
     * (26), (27) and (31), corrected).
     */
    static ExtremeLimit ofLargestService(Distribution law, double customers, double factor) {
        double scale =
                law instanceof Pareto pareto ? pareto.scale() : law instanceof Lomax lomax ? lomax.scale() : Double.NaN;
        return Double.isNaN(scale)
                ? new LargestService(law.scaled(factor), customers)
                : new Frechet(factor * scale * StrictMath.pow(customers, 1 / law.tailIndex()), law.tailIndex());
    }

    /** For a power tail. */
    record Frechet(double scale, double index) implements ExtremeLimit {
        @Override
        public double exceedances(double x) {
            return StrictMath.pow(x / scale, -index);
        }

        @Override
        public double level(double exceedances) {
            return scale * StrictMath.pow(exceedances, -1 / index);
        }

        @Override
        public double mean() {
            return scale * Gamma.gamma(1 - 1 / index);
        }
    }

    /** For a heavy tail that is lighter than any power. */
    record LargestService(Distribution law, double customers) implements ExtremeLimit {
        @Override
        public double exceedances(double x) {
            return customers * law.tail(x);
        }

        @Override
        public double level(double exceedances) {
            return law.upperQuantile(Math.min(1, exceedances / customers));
        }

        @Override
        public double mean() {
            return Double.NaN;
        }
    }

    /** For a light tail: e(x) = count × e^(-decay x), at whole numbers only if the maximum is one. */
    record Gumbel(double count, double decay, boolean whole) implements ExtremeLimit {
        @Override
        public double exceedances(double x) {
            return count * StrictMath.exp(-decay * (whole ? Math.floor(x) : x));
        }

        @Override
        public double level(double exceedances) {
            double level = Math.max(0, StrictMath.log(count / exceedances) / decay);
            return whole ? Math.ceil(level) : level;
        }

        /** With under one exceedance of 0 the limit says nothing of the mean. */
        @Override
        public double mean() {
            return count < 1 ? Double.NaN : (StrictMath.log(count) + Gamma.GAMMA) / decay + (whole ? 0.5 : 0);
        }
    }
}
