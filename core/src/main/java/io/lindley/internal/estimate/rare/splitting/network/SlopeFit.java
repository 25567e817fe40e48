package io.lindley.internal.estimate.rare.splitting.network;

import io.lindley.base.Cancellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.util.FastMath;

/**
 * Fits the chance of the event from a state x as exp(a + b.x), by Poisson regression of the scores on the weights. Each
 * stratum of heights has its own a, so b is a direction, and the thresholds are left to find how rarity grows along it.
 * Where the rate of a large deviation is linear, b.x is then a subsolution, which splitting needs (Dean and Dupuis 2009).
 *
 * <p>With the intercepts maximised out the likelihood is concave, and Newton's method solves it. A ridge holds each slope
 * near its earlier value as far as the data say nothing of it.
 */
final class SlopeFit {
    private static final int MOST_STEPS = 20;
    private static final int MOST_HALVINGS = 20;

    /** A step that promises less log-likelihood than this is not taken. */
    private static final double LEAST_GAIN = 0.01;

    /** A state, the weight of the path that was in it, and the weight of the hits that came of that path. */
    record Sample(double[] features, int stratum, double weight, double score) {}

    /** The samples of a stratum, centred and scaled. Their scores sum to {@code total}. */
    private record Stratum(double[][] points, double[] logWeights, double[] scores, double total) {}

    private final List<Stratum> strata = new ArrayList<>();

    /** The features that vary, and for each the change that counts as 1. */
    private final int[] columns;

    private final double[] units;

    private SlopeFit(List<List<Sample>> groups, int features, double effectiveHits) {
        double[] spreads = new double[features];
        double[] farthest = new double[features];
        long count = groups.stream().mapToLong(List::size).sum();
        List<double[]> centres = groups.stream().map(SlopeFit::centre).toList();
        for (int group = 0; group < groups.size(); group++) {
            for (Sample sample : groups.get(group)) {
                for (int j = 0; j < features; j++) {
                    double deviation = sample.features[j] - centres.get(group)[j];
                    spreads[j] += deviation * deviation / (double) count;
                    farthest[j] = Math.max(farthest[j], Math.abs(deviation));
                }
            }
        }
        columns = IntStream.range(0, features).filter(j -> farthest[j] > 0).toArray();
        // A feature that seldom moves has a small spread, which alone would leave its slope free to be huge.
        units = Arrays.stream(columns)
                .mapToDouble(j -> Math.sqrt(spreads[j]) + farthest[j] / 4)
                .toArray();

        double scores =
                groups.stream().flatMap(List::stream).mapToDouble(Sample::score).reduce(0, Double::sum);
        for (int group = 0; group < groups.size(); group++) {
            strata.add(stratum(groups.get(group), centres.get(group), effectiveHits * groups.size() / scores));
        }
    }

    /** The slopes that fit the samples, whose hits are worth this many independent ones in each stratum. */
    static double[] of(List<Sample> samples, double[] earlier, double effectiveHits) {
        List<List<Sample>> groups = samples.stream()
                .collect(Collectors.groupingBy(Sample::stratum, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(group -> group.stream().anyMatch(sample -> sample.score > 0))
                .toList();
        SlopeFit fit = new SlopeFit(groups, earlier.length, effectiveHits);
        double[] prior = new double[fit.columns.length];
        Arrays.setAll(prior, j -> earlier[fit.columns[j]] * fit.units[j]);
        double[] best = prior.length == 0 ? prior : fit.maximise(prior);

        double[] slopes = earlier.clone();
        for (int j = 0; j < best.length; j++) {
            slopes[fit.columns[j]] = best[j] / fit.units[j];
        }
        return slopes;
    }

    /** The mean features. A feature that is constant gets exactly its value. */
    private static double[] centre(List<Sample> group) {
        double[] mean = group.get(0).features.clone();
        for (int i = 1; i < group.size(); i++) {
            for (int j = 0; j < mean.length; j++) {
                mean[j] += (group.get(i).features[j] - mean[j]) / (i + 1);
            }
        }
        return mean;
    }

    private Stratum stratum(List<Sample> group, double[] centre, double scale) {
        double[][] points = new double[group.size()][columns.length];
        for (int i = 0; i < points.length; i++) {
            double[] features = group.get(i).features;
            Arrays.setAll(points[i], j -> (features[columns[j]] - centre[columns[j]]) / units[j]);
        }
        double[] scores =
                group.stream().mapToDouble(sample -> scale * sample.score).toArray();
        double[] logWeights = group.stream()
                .mapToDouble(sample -> FastMath.log(sample.weight))
                .toArray();
        return new Stratum(points, logWeights, scores, Arrays.stream(scores).reduce(0, Double::sum));
    }

    private double[] maximise(double[] prior) {
        Fit best = at(prior, prior);
        for (int step = 0; step < MOST_STEPS; step++) {
            Cancellation.check();
            double[] direction = new LUDecomposition(new Array2DRowRealMatrix(best.curvature, false))
                    .getSolver()
                    .solve(new ArrayRealVector(best.gradient, false))
                    .toArray();
            double promised = 0;
            for (int j = 0; j < direction.length; j++) {
                promised += direction[j] * best.gradient[j] / 2;
            }
            if (promised < LEAST_GAIN) {
                break;
            }

            Fit next = best;
            for (int halvings = 0; halvings < MOST_HALVINGS && !(next.value > best.value); halvings++) {
                double[] slopes = best.slopes.clone();
                for (int j = 0; j < slopes.length; j++) {
                    slopes[j] += Math.scalb(direction[j], -halvings);
                }
                next = at(slopes, prior);
            }
            if (!(next.value > best.value)) {
                break;
            }
            best = next;
        }
        return best.slopes;
    }

    /** The penalised log-likelihood at some slopes, its gradient, and minus its Hessian. */
    private record Fit(double[] slopes, double value, double[] gradient, double[][] curvature) {}

    private Fit at(double[] slopes, double[] prior) {
        double value = 0;
        double[] gradient = new double[slopes.length];
        double[][] curvature = new double[slopes.length][slopes.length];
        for (int j = 0; j < slopes.length; j++) {
            value -= (slopes[j] - prior[j]) * (slopes[j] - prior[j]) / 2;
            gradient[j] = prior[j] - slopes[j];
            curvature[j][j] = 1;
        }
        for (Stratum stratum : strata) {
            value += add(stratum, slopes, gradient, curvature);
        }
        for (int j = 0; j < slopes.length; j++) {
            for (int k = 0; k < j; k++) {
                curvature[k][j] = curvature[j][k];
            }
        }
        return new Fit(slopes, value, gradient, curvature);
    }

    /** Adds a stratum to the gradient and to the lower half of the curvature, and returns its log-likelihood. */
    private static double add(Stratum stratum, double[] slopes, double[] gradient, double[][] curvature) {
        double value = 0;
        double[] shares = stratum.logWeights.clone();
        for (int i = 0; i < shares.length; i++) {
            for (int j = 0; j < slopes.length; j++) {
                double term = slopes[j] * stratum.points[i][j];
                shares[i] += term;
                value += stratum.scores[i] * term;
            }
        }
        double largest = Arrays.stream(shares).max().orElseThrow();
        Arrays.setAll(shares, i -> FastMath.exp(shares[i] - largest));
        double sum = Arrays.stream(shares).reduce(0, Double::sum);

        double[] mean = new double[slopes.length];
        for (int i = 0; i < shares.length; i++) {
            double[] point = stratum.points[i];
            double expected = stratum.total * shares[i] / sum;
            for (int j = 0; j < slopes.length; j++) {
                mean[j] += shares[i] / sum * point[j];
                gradient[j] += (stratum.scores[i] - expected) * point[j];
                for (int k = 0; k <= j; k++) {
                    curvature[j][k] += expected * point[j] * point[k];
                }
            }
        }
        for (int j = 0; j < slopes.length; j++) {
            for (int k = 0; k <= j; k++) {
                curvature[j][k] -= stratum.total * mean[j] * mean[k];
            }
        }
        return value - stratum.total * (largest + FastMath.log(sum));
    }
}
