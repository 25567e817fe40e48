package io.lindley.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each law's tail is held against known values, and everything else against quadrature of that tail. */
class DistributionTest {
    private static final String CONTINUOUS = "io.lindley.distribution.Examples#continuous";
    private static final String LAYERS = "io.lindley.distribution.Examples#layers";
    private static final String ALL = "io.lindley.distribution.Examples#all";
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendreHighPrecision(20);

    /** The values are from mpmath, at 40 digits. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
                    exp(rate=0.5); 1000; 7.1245764067412855e-218
                    uniform(min=1,max=5); 2; 0.75
                    erlang(k=3,mean=1.5); 200; 1.5398155074540277e-169
                    gamma(shape=0.03125,scale=1); 0.75; 0.010901052207723375
                    gamma(shape=0.5,mean=1); 900; 9.8134278542963741e-198
                    gamma(shape=10000,scale=1); 9900; 0.84134880780643534
                    gamma(shape=10000,scale=1); 11000; 1.6928531496469328e-22
                    hyperexp(mean=1,scv=4); 3; 0.061638295504095808
                    pareto(shape=2.5,mean=1); 1e+09; 8.8181630740194412e-24
                    lomax(shape=3.5,mean=2); 1e+06; 2.7950360584380066e-19
                    bounded-pareto(shape=1.5,min=1,max=100); 99; 1.5204917300342843e-5
                    lognormal(sigma=1.5,mean=1); 0.125; 0.73770771019814938
                    lognormal(sigma=1.5,mean=1); 1e+20; 2.0251630459399152e-217
                    weibull(shape=0.5,mean=1); 720; 3.3088961980954668e-17
                    """)
    void tailsMatchKnownValues(String law, double x, double tail) {
        assertClose(Laws.parse(law).tail(x), tail, 1e-12);
    }

    @ParameterizedTest
    @MethodSource(CONTINUOUS)
    void quantileInvertsTheTail(Distribution law) {
        for (double u : new double[] {0.999, 0.7, 0.5, 0.3, 1e-3, 1e-15, 1e-80, 1e-300}) {
            double x = law.upperQuantile(u);
            if (Double.isFinite(x)) {
                assertThat(u).isBetween(law.tail(x * (1 + 1e-12)), law.tail(x * (1 - 1e-12)));
                assertClose(law.quickQuantile(u), x, 1e-12);
            }
        }
    }

    @ParameterizedTest
    @MethodSource({CONTINUOUS, LAYERS})
    void momentsAreIntegralsOfTheTail(Distribution law) {
        for (double u : new double[] {1, 0.6, 1e-3, 1e-20}) {
            double x = law.upperQuantile(u);
            double[] together = new double[4];
            law.partialMoments(x, together);
            for (int k = 0; k <= 3; k++) {
                assertThat(together[k] == law.partialMoment(k, x) ? 1 : together[k] / law.partialMoment(k, x))
                        .isCloseTo(1, within(1e-12));
            }
            for (int k = 1; k <= 3 && law.tail(x * (1 + 1e-6)) > 0; k++) {
                int order = k;
                if (k >= law.tailIndex()) {
                    assertThat(law.partialMoment(k, x)).isInfinite();
                } else if (k < law.tailIndex() - 0.4) {
                    double area = integral(law, y -> order * Math.pow(y, order - 1) * law.tail(y), x, 1e60, 1e60);
                    assertClose(law.partialMoment(k, x), Math.pow(x, k) * law.tail(x) + area, 1e-11);
                    if (k == 1) {
                        assertClose(law.integratedTail(x), area, 1e-10);
                    }
                }
            }
        }
        if (law.tailIndex() > 2) {
            assertClose(law.mean(), law.partialMoment(1, 0), 1e-13);
            assertClose(law.variance() + law.mean() * law.mean(), law.moment(2), 1e-13);
        }
    }

    @ParameterizedTest
    @MethodSource({CONTINUOUS, LAYERS})
    void transformsAreIntegralsOfTheTail(Distribution law) {
        double[][] points = {{1e-9, 0}, {1e-4, 2e-3}, {0.3, 0}, {0.2, -1.9}, {1, 4}, {4, 300}, {60, 0}};
        for (double[] point : points) {
            assertTransforms(law, new Complex(point[0], point[1]), 45 / point[0]);
        }
        if (law.transformAbscissa() > 0) {
            double theta = Math.min(Math.min(law.transformAbscissa() / 2, 0.5), law.max() < 1e300 ? 8 / law.max() : 1);
            assertTransforms(law, new Complex(-theta, 0), law.upperQuantile(1e-60));
            assertTransforms(law, new Complex(-theta, 7 * theta), law.upperQuantile(1e-60));
        }
        assertClose(law.transform(Complex.ZERO).getReal(), 1, 1e-15);
        if (law.tailIndex() > 1) {
            assertClose(law.tailTransform(Complex.ZERO).getReal(), law.mean(), 1e-13);
        }
    }

    private static void assertTransforms(Distribution law, Complex s, double end) {
        DoubleUnaryOperator damped = x -> Math.exp(-s.getReal() * x) * law.tail(x);
        double step = 4 / s.norm();
        Complex expected = new Complex(
                integral(law, x -> damped.applyAsDouble(x) * Math.cos(s.getImaginary() * x), 0, end, step),
                integral(law, x -> -damped.applyAsDouble(x) * Math.sin(s.getImaginary() * x), 0, end, step));
        Complex ofTail = law.tailTransform(s);
        assertThat(ofTail.subtract(expected).norm()).as("at %s", s).isLessThan(2e-12 * expected.norm());
        assertThat(law.transform(s).add(ofTail.multiply(s)).subtract(1).norm())
                .as("at %s", s)
                .isLessThan(1e-12 * Math.max(1, law.transform(s).norm()));
    }

    @Test
    void aGrowingExponentialFindsTheFarEndOfABoundedLaw() {
        Distribution law = BoundedPareto.of(6, 1, 1e4);
        assertTransforms(law, new Complex(-0.007), 1e4);
    }

    @Test
    void empiricalLawIsItsPlainSums() {
        Empirical law = Examples.sample(50_000);
        double[] values = law.values();
        for (double x : new double[] {-1, 0, 1, 1.7, 30, values[values.length - 2], law.max()}) {
            assertClose(law.tail(x), mean(values, v -> v > x ? 1 : 0), 1e-15);
            assertClose(law.integratedTail(x), mean(values, v -> Math.max(0, v - x)), 1e-13);
            assertClose(law.partialMoment(3, x), mean(values, v -> v > x ? v * v * v : 0), 1e-13);
        }
        for (double x : law.kinks()) {
            assertThat(law.upperQuantile(law.tail(x))).isEqualTo(x);
        }
        double[][] points = {{1e-12, 0}, {0.01, 0.5}, {2, 900}, {-0.002, 0.1}, {80, 0}};
        for (double[] p : points) {
            Complex s = new Complex(p[0], p[1]);
            Complex expected = new Complex(
                    mean(values, v -> Math.exp(-p[0] * v) * Math.cos(p[1] * v)),
                    mean(values, v -> -Math.exp(-p[0] * v) * Math.sin(p[1] * v)));
            assertThat(law.transform(s).subtract(expected).norm()).isLessThan(1e-13);
            assertThat(law.tailTransform(s)
                            .multiply(s)
                            .add(expected)
                            .subtract(1)
                            .norm())
                    .isLessThan(1e-13);
        }
        assertClose(law.tailTransform(new Complex(1e-20)).getReal(), law.mean(), 1e-13);
    }

    @Test
    void identityOfEmpiricalLawsFollowsTheirValuesInAnyOrder() {
        String identity = Empirical.of(new double[] {1, 2}, "a").identity();
        assertThat(Empirical.of(new double[] {2, 1}, "a").identity()).isEqualTo(identity);
        assertThat(Empirical.of(new double[] {1, 3}, "a").identity()).isNotEqualTo(identity);
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void scalingScalesTheQuantiles(Distribution law) {
        assertClose(law.scaled(3).upperQuantile(0.2), 3 * law.upperQuantile(0.2), 1e-13);
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void survivesSerialisation(Distribution law) throws IOException, ClassNotFoundException {
        Complex before = law.transform(Complex.ONE);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(law);
        }
        Distribution copy =
                (Distribution) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        assertThat(copy).isEqualTo(law).hasSameHashCodeAs(law).isNotEqualTo(law.scaled(2));
        assertThat(copy.transform(Complex.ONE)).isEqualTo(before);
    }

    private static double mean(double[] values, DoubleUnaryOperator function) {
        return Arrays.stream(values).map(function).sum() / values.length;
    }

    /** Gauss rules on panels that grow by 4% from near 0, up to a largest width, with an edge at each kink. */
    private static double integral(Distribution law, DoubleUnaryOperator f, double from, double to, double widest) {
        double end = Math.min(to, law.upperQuantile(1e-250));
        double[] kinks = law.kinks();
        double sum = 0;
        for (double left = from, right; left < end; left = right) {
            right = Math.min(end, left + Math.min(widest, 1e-18 + left * (left < 1e-3 ? 1 : 0.04)));
            for (double kink : kinks) {
                right = left < kink ? Math.min(right, kink) : right;
            }
            double start = left;
            double radius = (right - left) / 2;
            sum += radius * RULE.integrate(t -> f.applyAsDouble(start + radius * (1 + t)));
        }
        return sum;
    }

    private static void assertClose(double actual, double expected, double tolerance) {
        assertThat(actual).isCloseTo(expected, within(tolerance * Math.abs(expected)));
    }
}
