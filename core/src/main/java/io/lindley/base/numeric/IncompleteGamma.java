package io.lindley.base.numeric;

import static org.hipparchus.special.Gamma.logGamma;
import static org.hipparchus.special.Gamma.logGamma1p;

import org.hipparchus.util.FastMath;

/**
 * The tail Q(a, x) of the gamma law of shape a and scale 1, and its inverse. They are worked in logarithms, which the
 * library's versions are not, so that neither a far tail nor a quantile of a small shape underflows. The normal law is
 * the case a = 1/2.
 */
public final class IncompleteGamma {
    static final IncompleteGamma HALF = new IncompleteGamma(0.5);

    private static final double LOG_TWO = 0.6931471805599453;

    private final double a;

    /** The logarithm of a^a e^-a / Gamma(a). */
    private final double logPeak;

    public IncompleteGamma(double a) {
        this.a = a;
        double r = 1 / (a * a);
        // Stirling's series spares a large shape the difference of large terms.
        this.logPeak = a < 20
                ? a * FastMath.log(a) - a - logGamma(a)
                : FastMath.log(a / (2 * Math.PI)) / 2
                        - (1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r * (1.0 / 1680 - r / 1188)))) / a;
    }

    /** P(Z > z) for a standard normal Z. */
    public static double normalTail(double z) {
        double half = HALF.tail(z * z / 2) / 2;
        return z < 0 ? 1 - half : half;
    }

    public static double logNormalTail(double z) {
        return z <= 0 ? StrictMath.log1p(-normalTail(-z)) : HALF.logTail(z * z / 2) - LOG_TWO;
    }

    /** The z with P(Z > z) = u. */
    public static double normalQuantile(double u) {
        if (u >= 0.5) {
            return u == 0.5 ? 0 : -normalQuantile(1 - u);
        }
        return Math.sqrt(2 * FastMath.exp(HALF.logQuantile(2 * u, 1 - 2 * u)));
    }

    public double tail(double x) {
        return FastMath.exp(logTail(x));
    }

    public double logTail(double x) {
        if (x <= 0 || x == Double.POSITIVE_INFINITY) {
            return x <= 0 ? 0 : Double.NEGATIVE_INFINITY;
        }
        return logSide(true, x, FastMath.log(x));
    }

    /** E(X - x)^+ = (a - x) Q(a, x) + x^a e^-x / Gamma(a), for positive x. */
    public double integratedTail(double x) {
        double front = FastMath.exp(logFront(x, FastMath.log(x)));
        if (front == 0 && x > a) {
            return 0;
        }
        return x < a + 1 ? (a - x) * tail(x) + front : front * (1 + (a - x) * fraction(x));
    }

    /**
     * The logarithm of the x with the given probabilities above and below it, of which the smaller is the one trusted.
     * Both sides' logarithms are concave in log x, so Newton's method converges from a start beyond the root.
     */
    public double logQuantile(double above, double below) {
        boolean upper = above < below;
        double target = FastMath.log(upper ? above : below);
        double spread = Math.sqrt(-2 * a * target);
        double y = upper ? FastMath.log(a + spread - target) : (target + logGamma(a + 1)) / a;
        if (!upper && a > spread) {
            y = Math.max(y, FastMath.log(a - spread));
        }
        for (int i = 0; i < 200; i++) {
            double x = FastMath.exp(y);
            double side = logSide(upper, x, y);
            double step = (side - target) * FastMath.exp(side - logFront(x, y));
            y += upper ? step : -step;
            if (Math.abs(side - target) < 1e-9) {
                break;
            }
        }
        return y;
    }

    private double logSide(boolean upper, double x, double logX) {
        boolean far = x >= a + 1;
        double direct = far ? logFront(x, logX) + FastMath.log(fraction(x)) : logBelow(x, logX);
        if (far == upper) {
            return direct;
        }
        return direct < -LOG_TWO ? StrictMath.log1p(-FastMath.exp(direct)) : FastMath.log(-StrictMath.expm1(direct));
    }

    /** The logarithm of x^a e^-x / Gamma(a). */
    private double logFront(double x, double logX) {
        double excess = (x - a) / a;
        return logPeak + a * (Math.abs(excess) < 0.5 ? StrictMath.log1p(excess) : logX - FastMath.log(a)) - (x - a);
    }

    /** log(1 - Q) by its series. For a small shape every term is small, which keeps the digits of Q. */
    private double logBelow(double x, double logX) {
        double term = x / (a + 1);
        double sum = term;
        for (int n = 2; term > 1e-18 * sum; n++) {
            term *= x / (a + n);
            sum += term;
        }
        double first = a < 1 ? a * logX - x - logGamma1p(a) : logFront(x, logX) - FastMath.log(a);
        return first + StrictMath.log1p(sum);
    }

    /** Q over the front factor, by Legendre's continued fraction, summed as a series of differences. */
    private double fraction(double x) {
        double b = x + 1 - a;
        double d = 1 / b;
        double change = d;
        double sum = d;
        for (int n = 1; Math.abs(change) > 1e-17 * sum; n++) {
            b += 2;
            double partial = n * (a - n) * d;
            d = 1 / (b + partial);
            change *= -partial * d;
            sum += change;
        }
        return sum;
    }
}
