package io.lindley.internal.simulate.measure;

import io.lindley.distribution.Distribution;

/**
 * The law of min(X, top), for an X of finite variance. Control variates are made of such values, so that they have light
 * tails and a short run meets all of their range.
 */
record CutLaw(Distribution law, double top) {
    private static final double TAIL = 0x1p-18;

    /** Whether a law can be cut and centred. */
    static boolean suits(Distribution law) {
        return law.mean() > 0 && Double.isFinite(law.moment(2));
    }

    /** Cuts at a high quantile, or at the cap if that is lower. The mean stands in for the quantile of a law that is nearly always 0. */
    static CutLaw of(Distribution law, double cap) {
        return new CutLaw(law, Math.min(cap, Math.max(law.mean(), law.upperQuantile(TAIL))));
    }

    double mean() {
        return law.mean() - law.integratedTail(top);
    }

    /** The second moment over the squared mean. */
    double relativeSquare() {
        return (law.moment(2) - law.partialMoment(2, top) + top * top * law.tail(top)) / mean() / mean();
    }

    double upperQuantile(double tail) {
        return Math.min(top, law.upperQuantile(tail));
    }

    /** The mean excess over a level that is at most the top. */
    double excess(double level) {
        return law.integratedTail(level) - law.integratedTail(top);
    }
}
