package io.lindley.distribution;

import static io.lindley.base.numeric.IncompleteGamma.normalQuantile;
import static io.lindley.base.numeric.IncompleteGamma.normalTail;

import io.lindley.base.numeric.IncompleteGamma;
import io.lindley.base.numeric.Lazy;
import io.lindley.base.numeric.NumericalTransforms;
import io.lindley.base.text.Numbers;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;

/** The law of e^(mu + sigma Z) for a standard normal Z. Sigma lies between 1e-6 and 10, and mu between -200 and 200. */
public final class Lognormal extends Distribution {
    private static final long serialVersionUID = 1;

    private final Parameter given;
    private final double sigma;
    private final double mu;
    private final double median;
    private final NumericalTransforms transforms;
    private final Lazy<QuantileTable> table = new Lazy<>();

    private Lognormal(double sigma, Parameter given) {
        this.sigma = Parameter.within("lognormal", "sigma", sigma, 1e-6, 10);
        this.given = given;
        this.mu = switch (given.name()) {
            case "mean" -> FastMath.log(given.value()) - sigma * sigma / 2;
            case "median" -> FastMath.log(given.value());
            default -> given.value();
        };
        this.median = given.name().equals("median") ? given.value() : at(0);
        double lowest = Math.max(-13, -50 / sigma);
        this.transforms = new NumericalTransforms(at(lowest), at(sigma + 9), normalTail(-lowest));
    }

    /** The law of this mean. */
    public static Lognormal withMean(double sigma, double mean) {
        return new Lognormal(sigma, Parameter.size("lognormal", "mean", mean));
    }

    /** The law of this median, which is e^mu. */
    public static Lognormal withMedian(double sigma, double median) {
        return new Lognormal(sigma, Parameter.size("lognormal", "median", median));
    }

    /** The law whose logarithm has the standard deviation sigma and the mean mu. */
    public static Lognormal withMu(double sigma, double mu) {
        return new Lognormal(sigma, new Parameter("mu", Parameter.within("lognormal", "mu", mu + 0.0, -200, 200)));
    }

    /** The law of this mean and standard deviation. */
    public static Lognormal withMoments(double mean, double sd) {
        double variation = Parameter.positive("lognormal", "sd", sd) / Parameter.positive("lognormal", "mean", mean);
        Parameter.within("lognormal", "sd over its mean", variation, 2e-6, 1e21);
        return withMean(Math.sqrt(StrictMath.log1p(variation * variation)), mean);
    }

    /** The law whose quantile at the probability p is x, and at q is y. The median has the probability 0.5. */
    public static Lognormal withQuantiles(double p, double x, double q, double y) {
        if (!(p > 0 && p < 1 && q > 0 && q < 1)) {
            throw new IllegalArgumentException("lognormal's percentiles must lie strictly between p0 and p100");
        }
        double ratio =
                Parameter.positive("lognormal", "percentile", y) / Parameter.positive("lognormal", "percentile", x);
        double sigma = FastMath.log(ratio) / (normalScore(q) - normalScore(p));
        if (!(sigma > 0 && Double.isFinite(sigma))) {
            throw new IllegalArgumentException("lognormal's higher percentile must have the larger value, but p"
                    + Numbers.text(100 * p, 12) + " is " + Numbers.text(x) + " and p" + Numbers.text(100 * q, 12)
                    + " is " + Numbers.text(y));
        }
        return withMedian(sigma, q == 0.5 ? y : x * FastMath.exp(-sigma * normalScore(p)));
    }

    private static double normalScore(double p) {
        return p == 0.5 ? 0 : p < 0.5 ? -normalQuantile(p) : normalQuantile(Parameter.decimalSum(1, -p));
    }

    /** The standard deviation of log B. */
    public double sigma() {
        return sigma;
    }

    /** The mean of log B. */
    public double mu() {
        return mu;
    }

    @Override
    public double mean() {
        return given.isMean() ? given.value() : at(sigma / 2);
    }

    @Override
    public double variance() {
        return mean() * mean() * FastMath.expm1(sigma * sigma);
    }

    @Override
    public Lognormal scaled(double factor) {
        return given.name().equals("mu")
                ? withMu(sigma, mu + FastMath.log(factor))
                : new Lognormal(sigma, Parameter.size("lognormal", given.name(), given.value() * factor));
    }

    @Override
    public double quickQuantile(double u) {
        return QuantileTable.covers(u) ? median * table().at(u) : upperQuantile(u);
    }

    @Override
    public double transformAbscissa() {
        return 0;
    }

    @Override
    public Complex transform(Complex s) {
        return transforms.transform(this::logDensity, s);
    }

    @Override
    public Complex tailTransform(Complex s) {
        return transforms.tailTransform(x -> IncompleteGamma.logNormalTail(score(x)), s);
    }

    @Override
    public String toString() {
        return given.after("lognormal", "sigma", sigma);
    }

    private double at(double z) {
        return FastMath.exp(mu + sigma * z);
    }

    private double score(double x) {
        return FastMath.log(x / median) / sigma;
    }

    private double logDensity(double x) {
        double z = score(x);
        return -z * z / 2 - FastMath.log(x * sigma * Math.sqrt(2 * Math.PI));
    }

    @Override
    double[] parameters() {
        return new double[] {sigma, mu};
    }

    @Override
    double tailInside(double x) {
        return normalTail(score(x));
    }

    @Override
    double integratedTailInside(double x) {
        double z = score(x);
        return Math.max(0, mean() * normalTail(z - sigma) - x * normalTail(z));
    }

    @Override
    double finitePartialMoment(int k, double x) {
        double logShare = x <= 0 ? 0 : IncompleteGamma.logNormalTail(score(x) - k * sigma);
        return FastMath.exp(k * (mu + k * sigma * sigma / 2) + logShare);
    }

    @Override
    double upperQuantileInside(double u) {
        return at(normalQuantile(u));
    }

    @Override
    void sample(Pipeline pipeline) {
        table().sample(pipeline, median);
    }

    private QuantileTable table() {
        return table.get(() -> new QuantileTable(this::logQuantile));
    }

    private double logQuantile(double above, double below) {
        return sigma * (above < below ? normalQuantile(above) : -normalQuantile(below));
    }
}
