package io.lindley.distribution;

import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Laws of every family, at ordinary and at awkward parameters. */
final class Examples {
    private Examples() {}

    static Stream<Distribution> continuous() {
        return Stream.of(
                        "exp(rate=0.8)",
                        "uniform(min=0,max=2)",
                        "uniform(min=0.3,max=0.7)",
                        "erlang(k=1,mean=2)",
                        "erlang(k=2,mean=1.5)",
                        "erlang(k=400,mean=1)",
                        "gamma(shape=0.02,mean=1)",
                        "gamma(shape=0.5,mean=1)",
                        "gamma(shape=7.3,scale=3)",
                        "hyperexp(mean=1,scv=1)",
                        "hyperexp(mean=2,scv=4)",
                        "hyperexp(mean=1,scv=500)",
                        "pareto(shape=0.3,scale=1)",
                        "pareto(shape=1,scale=2)",
                        "pareto(shape=2.5,mean=1)",
                        "pareto(shape=3.0000001,mean=1)",
                        "pareto(shape=25,mean=1)",
                        "lomax(shape=0.3,scale=1)",
                        "lomax(shape=1.5,mean=1)",
                        "lomax(shape=3,mean=0.5)",
                        "lomax(shape=40,mean=1)",
                        "bounded-pareto(shape=1,min=1,max=1000)",
                        "bounded-pareto(shape=1.5,min=0.1,max=1000000)",
                        "bounded-pareto(shape=0.2,min=1,max=1.1)",
                        "lognormal(sigma=0.05,mean=1)",
                        "lognormal(sigma=1.5,mean=1)",
                        "lognormal(sigma=3,mu=-1)",
                        "weibull(shape=0.2,mean=1)",
                        "weibull(shape=0.5,mean=1)",
                        "weibull(shape=1,scale=2)",
                        "weibull(shape=1.05,mean=1)",
                        "weibull(shape=12,mean=1)",
                        "lognormal(sigma=0.7,median=2)",
                        "shift(erlang(k=2,mean=1),by=0.25)",
                        "shift(lomax(shape=3,mean=1),by=2)",
                        "layer(pareto(shape=2.5,scale=1),from=0.5)",
                        "mixture(0.9:exp(mean=1),0.1:pareto(shape=2.5,mean=10))",
                        "mixture(0.3:lognormal(sigma=1,mean=1),0.699:erlang(k=3,mean=2),0.001:lomax(shape=3,mean=50))")
                .map(Laws::parse);
    }

    /** Laws with a density and an atom at one end or both. */
    static Stream<Distribution> layers() {
        return Stream.of(
                        "layer(pareto(shape=1.5,scale=1),from=2,to=10)",
                        "layer(pareto(shape=0.5,scale=1),to=1000)",
                        "layer(lomax(shape=3.5,mean=1),from=30)",
                        "layer(lognormal(sigma=2,mean=1),from=5)",
                        "layer(erlang(k=3,mean=1),from=2)",
                        "layer(gamma(shape=0.1,mean=1),to=0.5)",
                        "layer(uniform(min=1,max=3),from=2,to=7)",
                        "shift(layer(exp(mean=1),from=1,to=2),by=0.25)")
                .map(Laws::parse);
    }

    static Stream<Distribution> all() {
        return Stream.concat(
                Stream.concat(continuous(), layers()), Stream.of(Deterministic.of(0.5), sample(1000), histogram()));
    }

    private static Empirical histogram() {
        return Empirical.of(new double[] {0, 0.5, 0.5, 2, 7, 40}, new double[] {3, 10, 0.25, 6, 0, 0.01}, "histogram");
    }

    /** Heavy-tailed values, with ties and zeros. */
    static Empirical sample(int size) {
        double[] values = new SplittableRandom(3)
                .doubles(size)
                .map(u -> u < 0.3 ? Math.floor(10 * u) : Math.pow(1 - u, -0.7))
                .toArray();
        return Empirical.of(values, "sample");
    }
}
