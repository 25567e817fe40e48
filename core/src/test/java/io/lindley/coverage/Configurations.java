package io.lindley.coverage;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Empirical;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.engine.Budget;
import io.lindley.engine.Study;
import io.lindley.internal.estimate.bigjobs.BigJobs;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.CustomerClass;
import io.lindley.model.Discipline;
import io.lindley.model.Dispatch;
import io.lindley.model.QueueModel;
import io.lindley.model.Schedule;
import io.lindley.network.Network;
import io.lindley.study.BusyPeriod;
import io.lindley.study.FirstDeparture;
import io.lindley.study.Maxima;
import io.lindley.study.NetworkStationary;
import io.lindley.study.Rare;
import io.lindley.study.Stationary;
import io.lindley.study.Transient;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Questions drawn at random over laws, loads, disciplines, servers, limits, arrivals and budgets. */
final class Configurations {
    /** A question, its budget, and about the most customers that the budget allows. */
    record Configuration(Study study, Budget budget, String budgetText, double customers) {
        static Configuration of(Study study, long replications) {
            return new Configuration(
                    study,
                    Budget.replications(replications),
                    replications + " replications",
                    (double) replications * study.cost());
        }

        @Override
        public String toString() {
            return study.identity().replaceAll("sha256:\\w+| (levels|lags|quantiles)=\\[]| batch=none", "") + ", "
                    + budgetText;
        }
    }

    private final SplittableRandom random;

    Configurations(long seed) {
        random = new SplittableRandom(seed);
    }

    /** The first draw that is not refused. */
    static Configuration meaningful(Supplier<Configuration> source) {
        while (true) {
            try {
                return source.get();
            } catch (IllegalArgumentException meaningless) {
                // The next draw may have a meaning.
            }
        }
    }

    /** The next configuration. Not every one has a meaning, or an exact value. */
    Configuration next() {
        QueueModel model = model();
        int moments = pick(1, 1, 2, 2, 3);
        double level = between(1, 12);
        Study study = switch (random.nextInt(12)) {
            case 0, 1, 2, 3, 4 ->
                Stationary.of(model)
                        .moments(moments)
                        .maxN(pick(0, 2))
                        .levels(level)
                        .quantiles(pick(0.5, 0.9, 0.99));
            case 5, 6 ->
                Transient.of(model)
                        .moments(moments)
                        .levels(level)
                        .quantiles(0.9)
                        .times(pick(2.0, 20.0, 200.0, 1000.0));
            case 7 ->
                Transient.of(model)
                        .moments(moments)
                        .only(Transient.Quantity.WAIT, Transient.Quantity.SOJOURN)
                        .quantiles(0.9)
                        .times(5, pick(15.0, 100.0));
            case 8 -> BusyPeriod.of(model).moments(moments).levels(2 * level);
            case 9 ->
                (random.nextBoolean() ? Maxima.ofWorkload(model) : Maxima.ofQueue(model))
                        .cycles(pick(1, 10, 100))
                        .levels(Math.floor(level))
                        .quantiles(0.5);
            case 10 -> FirstDeparture.of(model).levels(level);
            default -> Rare.of(model, Rare.Event.WAIT).levels(8 * level);
        };
        study.validate();
        if (random.nextInt(8) == 0) {
            double error = pick(0.1, 0.2);
            long most = (long) (1.5e6 / study.cost());
            return new Configuration(
                    study,
                    Budget.relativeError(error).or(Budget.replications(most)),
                    "to " + error + " in " + most,
                    (double) most * study.cost());
        }
        double customers = Math.pow(10, between(3.7, 5.5));
        return Configuration.of(study, Math.max(200, (long) Math.min(customers / study.cost(), 50_000)));
    }

    private QueueModel model() {
        Distribution service = law();
        double load = pick(0.1, 0.3, 0.5, 0.6, 0.7, 0.8, 0.9);
        QueueModel poisson = QueueModel.poisson(1, service);
        QueueModel markov = QueueModel.poisson(1, Exponential.withMean(1));
        int servers = pick(2, 3, 8, 30);
        return switch (random.nextInt(22)) {
            case 0, 1, 2, 3 -> poisson.withLoad(load);
            case 4, 5 ->
                poisson.with(discipline("lifo", "ps", "lcfs", "symmetric(geometric=0.5)"))
                        .withLoad(load);
            case 6, 7 ->
                poisson.with(discipline("random", "sjf", "srpt", "las")).withLoad(load);
            case 8 ->
                QueueModel.of(
                                ArrivalProcess.renewal(Exponential.withRate(1)),
                                List.of(
                                        new CustomerClass("a", 0.7, law().scaled(0.5)),
                                        new CustomerClass("b", 0.3, service)))
                        .with(discipline("priority", "priority-pr", "ps", "fcfs"))
                        .withLoad(load);
            case 9 -> poisson.withCapacity(pick(2, 5, 20)).withLoad(pick(load, 1.0, 1.5));
            case 10 ->
                markov.withServers(pick(1, servers))
                        .withPatience(Exponential.withMean(pick(0.5, 5.0)))
                        .withLoad(pick(load, 1.2));
            case 11 -> poisson.with(Discipline.PS).withServers(servers).withLoad(load);
            case 12 ->
                random.nextBoolean()
                        ? poisson.withServers(servers).withCapacity(servers).withLoad(load + 0.3)
                        : QueueModel.poisson(5 * load, service).withServers(QueueModel.UNLIMITED);
            case 13 ->
                QueueModel.of(
                                ArrivalProcess.mmpp(
                                        new double[] {pick(3.0, 10.0), 1}, new double[] {pick(2.0, 20.0), 40}),
                                Exponential.withMean(1))
                        .withServers(pick(1, servers))
                        .withLoad(load);
            case 14 -> poisson.with(Dispatch.RANDOM).withServers(pick(2, 4)).withLoad(load);
            case 15 -> starving(pick(markov, markov, poisson));
            case 18, 19, 20 -> withNewerPart(pick(markov, markov, poisson)).withLoad(Math.min(load, 0.7));
            case 16 -> poisson.withServers(servers).withLoad(load);
            case 17 ->
                poisson.withServers(pick(2, 4))
                        .withPatience(Laws.parse(pick("det(value=30)", "exp(mean=5)")))
                        .withLoad(pick(load, 1.2));
            default ->
                QueueModel.of(
                                Laws.parse(pick("exp(mean=1)", "erlang(k=3,mean=1)", "hyperexp(mean=1,scv=4)")),
                                Exponential.withMean(1))
                        .with(Dispatch.parse(pick("none", "least-work", "round-robin")))
                        .withServers(servers)
                        .withLoad(load);
        };
    }

    /** The steady state of a network of two stations: in series, at random, or called at once. */
    Configuration nextNetwork() {
        String calls = pick("seq(a, b)", "seq(a, choice(0.5:b))", "choice(0.5:a, 0.5:b)", "all(a, b)");
        Exponential arrivals = Exponential.withRate(pick(0.3, 0.6, 0.8));
        Network network = Network.of(
                List.of(Network.source("requests").arrivals(arrivals).calls(calls)),
                List.of(
                        Network.station("a").service(Exponential.withMean(1)),
                        Network.station("b").servers(pick(1, 2)).service(Exponential.withMean(pick(0.5, 1.0)))));
        Study study = NetworkStationary.of(network).moments(pick(1, 2)).quantiles(0.9);
        study.validate();
        return Configuration.of(study, (long) (5e4 / study.cost()));
    }

    private QueueModel withNewerPart(QueueModel model) {
        return switch (random.nextInt(5)) {
            case 0 -> model.withReplicas(pick(2, 5));
            case 1 -> model.withServers(Schedule.of(new int[] {2, 4}, new double[] {0, 8}, 24));
            case 2 -> model.withPauses(Exponential.withMean(pick(20.0, 200.0)), Exponential.withMean(pick(1.0, 4.0)));
            case 3 -> model.withSpeeds(1, 0.9, pick(0.8, 1.5));
            default -> model.withServedTogether(pick(2, 5));
        };
    }

    /** An overloaded buffer whose discipline may keep some customers for longer than any run. */
    private QueueModel starving(QueueModel model) {
        return model.with(discipline("lcfs", "lifo", "las", "sjf", "srpt"))
                .withServers(pick(1, 1, 3))
                .withCapacity(pick(20, 50, 100))
                .withLoad(pick(1.1, 1.3, 1.5));
    }

    /**
     * The next hard question, at the default budget: a steady state with its usual rows and a high quantile, under a
     * heavy tail, bursts, or a load of 0.9 or more.
     */
    Configuration nextHard() {
        while (true) {
            QueueModel model = model();
            if (model.load() > 0.89
                    || BigJobs.matter(model, 2)
                    || model.arrivalProcess().gaps().isEmpty()) {
                Study study =
                        Stationary.of(model).moments(1).levels(between(1, 12)).quantiles(0.5, pick(0.99, 0.999));
                study.validate();
                return new Configuration(study, Budget.standard(), "the default budget", Double.POSITIVE_INFINITY);
            }
        }
    }

    private Discipline discipline(String... names) {
        return Discipline.parse(pick(names));
    }

    /** A law with a mean of about 1. */
    private Distribution law() {
        return switch (random.nextInt(12)) {
            case 0 -> Exponential.withMean(1);
            case 1 -> Laws.parse(pick("det(value=1)", "uniform(min=0,max=2)", "erlang(k=3,mean=1)"));
            case 2 -> Laws.parse(pick("gamma(shape=0.3,mean=1)", "hyperexp(mean=1,scv=10)"));
            case 3, 4, 5 -> Laws.parse(pick("pareto", "lomax") + "(shape=" + between(1.4, 5) + ",mean=1)");
            case 6, 7 -> Laws.parse("lognormal(sigma=" + between(0.6, 2.4) + ",mean=1)");
            case 8 -> Laws.parse("weibull(shape=" + between(0.3, 0.9) + ",mean=1)");
            case 9 -> Laws.parse("bounded-pareto(shape=" + between(1.1, 2) + ",min=0.3,max=" + pick(100, 10_000) + ")");
            case 10 -> Laws.parse("mixture(0.99:exp(mean=0.8),0.01:pareto(shape=" + between(2.2, 4) + ",mean=20))");
            default -> withOutlier(pick(200, 5000), pick(30.0, 400.0));
        };
    }

    /** A sample of unit exponentials, of which one is replaced by the outlier. */
    static Distribution withOutlier(int count, double outlier) {
        double[] values = IntStream.range(0, count)
                .mapToDouble(i -> i == 0 ? outlier : -StrictMath.log((i - 0.5) / (count - 1)))
                .toArray();
        return Empirical.of(values, "outlier " + outlier + " in " + count);
    }

    private double between(double low, double high) {
        return Math.rint(10 * random.nextDouble(low, high)) / 10;
    }

    @SafeVarargs
    private <T> T pick(T... options) {
        return options[random.nextInt(options.length)];
    }
}
