package io.lindley.internal.estimate.rare.conditional;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Variates;
import io.lindley.internal.estimate.rare.event.Estimator;
import io.lindley.internal.estimate.rare.event.KnownValue;
import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.estimate.rare.event.Reading;
import io.lindley.internal.estimate.rare.event.WeightedMean;
import io.lindley.internal.estimate.rare.proposal.ReweightedLaw;
import io.lindley.internal.estimate.rare.proposal.TiltedLaw;
import io.lindley.internal.simulate.event.EventEngine;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import io.lindley.stats.Tally;
import java.util.List;
import org.hipparchus.util.FastMath;

/**
 * The probability that the claims of a renewal stream up to a time total more than x, for a light or a heavy tail.
 *
 * <p>A {@link ClaimSplit} divides the claims into small and big ones, and each sample is the sum of two estimates.
 *
 * <ul>
 *   <li>That the total passes x and all claims are small: the small claims and the gaps are tilted exponentially until
 *       the passage. The likelihood ratio is at most Chernoff's bound.
 *   <li>That it passes x and some claim is big: the largest of the N claims is integrated out, given the others
 *       (Asmussen and Kroese 2006). The value is at most N times the chance of a big claim.
 * </ul>
 *
 * <p>The split makes the two bounds equal. No sample is then far above that bound, so the interval can allow for a
 * sample that has not been seen yet.
 */
public final class TotalClaims implements Estimator {
    private final Level level;
    private final Distribution claims;
    private final Distribution gaps;
    private final double time;
    private final double x;
    private final ClaimSplit split;
    private final ReweightedLaw smallClaims;
    private final TiltedLaw tiltedGaps;

    private TotalClaims(RareEvent event, Level level, ClaimSplit split) {
        this.level = level;
        this.claims = event.model().service();
        this.gaps = event.model().arrivals();
        this.time = event.horizon() * (1 + EventEngine.TIE);
        this.x = level.x() + event.tie();
        this.split = split;
        this.smallClaims = split.tiltedSmallClaims();
        this.tiltedGaps = new TiltedLaw(gaps, -split.eta());
    }

    public static Estimator of(RareEvent event, Level level) {
        Distribution claims = event.model().service();
        Distribution gaps = event.model().arrivals();
        double time = event.horizon() * (1 + EventEngine.TIE);
        double mostClaims = gaps.min() > 0 ? Math.floor(time / gaps.min()) : Double.POSITIVE_INFINITY;
        if (gaps.tail(time) == 1 || claims.max() == 0 || level.x() + event.tie() >= mostClaims * claims.max()) {
            return KnownValue.certain(level, 0);
        }
        ClaimSplit split = ClaimSplit.balanced(claims, gaps, time, level.x() + event.tie());
        return split.logBound() < KnownValue.LOG_UNDERFLOW
                ? KnownValue.underflow(level, split.logBound())
                : new TotalClaims(event, level, split);
    }

    @Override
    public List<Level> levels() {
        return List.of(level);
    }

    @Override
    public String simulator() {
        return "sums of claims";
    }

    @Override
    public Sampler sampler(RandomStream stream) {
        return new Sums(stream);
    }

    @Override
    public Reading read(Level reported, Tally tally, double confidence) {
        return new WeightedMean(split.logBound(), 1).ofMean(level, tally, confidence);
    }

    private final class Sums implements Sampler {
        private final double anyClaim = 1 - gaps.tail(time);
        private final double bigChance = claims.tail(split.size());
        private final double unit = FastMath.exp(split.logBound());
        private final Uniforms uniforms;
        private final Variates plainClaims;
        private final Variates plainGaps;
        private final TiltedLaw.Draws fastGaps;
        private long drawn;

        Sums(RandomStream stream) {
            uniforms = new Uniforms(stream);
            plainClaims = Variates.of(claims, stream);
            plainGaps = Variates.of(gaps, stream);
            fastGaps = tiltedGaps.draws(stream, uniforms);
        }

        @Override
        public void run(long count, Tally tally) {
            drawn = 0;
            for (long i = 0; i < count; i++) {
                tally.observe(
                        level.values(), (split.smallMayPass() ? allSmall() : 0) + (bigChance > 0 ? someBig() : 0));
            }
            tally.addCustomers(drawn);
        }

        private double allSmall() {
            fastGaps.logRatio = 0;
            double logRatio = 0;
            double now = 0;
            for (double total = 0; total <= x; drawn++) {
                now += fastGaps.next();
                if (now > time) {
                    return 0;
                }
                int cell = smallClaims.cell(uniforms);
                logRatio += smallClaims.logRatio(cell);
                total += smallClaims.draw(cell, uniforms);
            }
            // The claims after the passage need only be small.
            long later = bigChance > 0 ? claimsAfter(now) : 0;
            drawn += later;
            logRatio += later == 0 ? 0 : later * FastMath.log1p(-bigChance);
            return FastMath.exp(logRatio + fastGaps.logRatio - split.logBound());
        }

        private long claimsAfter(double start) {
            long count = 0;
            for (double now = start + plainGaps.next(); now <= time; now += plainGaps.next()) {
                count++;
            }
            return count;
        }

        /** The first gap is drawn given that it ends in time. A tie for the largest claim is shared among those that tie. */
        private double someBig() {
            long others = claimsAfter(gaps.upperQuantile(1 - anyClaim * uniforms.getAsDouble()));
            double total = 0;
            double largest = 0;
            long ties = 0;
            for (long i = 0; i < others; i++) {
                double claim = plainClaims.next();
                total += claim;
                ties = claim > largest ? 1 : claim == largest ? ties + 1 : ties;
                largest = Math.max(largest, claim);
            }
            drawn += others + 1;
            double needed = Math.max(split.size(), x - total);
            double chance =
                    largest > needed ? claims.tail(largest) + claims.atom(largest) / (ties + 1) : claims.tail(needed);
            return anyClaim * (others + 1) * (chance / unit);
        }
    }
}
