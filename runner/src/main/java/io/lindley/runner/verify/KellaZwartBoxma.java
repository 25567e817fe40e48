package io.lindley.runner.verify;

import static io.lindley.runner.verify.Experiment.at;

import io.lindley.engine.Row;
import java.util.List;

/** Kella, Zwart and Boxma (2005): symmetric M/G/1 queues from an empty start. */
final class KellaZwartBoxma {
    private static final String PAPER = "Kella, Zwart and Boxma 2005, ";
    private static final String TAIL = "first_departure_tail";
    private static final String MEAN = "first_departure_mean";
    private static final String VARIANCE = "first_departure_variance";

    /** The law of service is far from exponential, under which every discipline would agree. */
    private static final String AT_TIMES =
            "transient --load 0.8 --service pareto(shape=1.5,mean=1) --times 2,12 --max-n 2 --discipline ";

    private static final String DEPARTURE =
            "first-departure --load 0.9 --service det(value=1) --levels 1.5,4 --discipline ";

    private static final List<String> OTHERS =
            List.of("symmetric(geometric=0.5)", "symmetric(geometric=2)", "symmetric(weights=1:1:0)");

    static final List<Claim> CLAIMS = List.of(
            new Claim(
                    "kzb/lifo",
                    PAPER + "Theorem 1",
                    "Under LIFO the queue length at an exponential time is geometric, at any load.",
                    lab -> atExponentialTime(lab, "lifo")),
            new Claim(
                    "kzb/ps",
                    PAPER + "Theorem 2",
                    "Under PS the queue length has the same law as under LIFO, at exponential and at fixed times.",
                    lab -> {
                        atExponentialTime(lab, "ps");
                        lab.run(AT_TIMES + "lifo", 2e6).agrees("queue_pmf", "queue_moment");
                        lab.run(AT_TIMES + "ps", 2e6).agrees("queue_pmf", "queue_moment");
                    }),
            new Claim(
                    "kzb/conjecture",
                    PAPER + "the open question of section 1",
                    "The queue length has that law under other symmetric disciplines too.",
                    lab -> OTHERS.forEach(
                            other -> lab.run(AT_TIMES + other, 1e6).agrees("queue_pmf", "queue_moment"))),
            new Claim(
                    "kzb/insensitivity",
                    PAPER + "Theorems 3 and 4",
                    "The first departure has one law under every symmetric discipline.",
                    lab -> {
                        lab.run(DEPARTURE + "lifo", 2e6).agrees(TAIL);
                        lab.run(DEPARTURE + "ps", 2e6).agrees(TAIL);
                        OTHERS.forEach(other -> lab.run(DEPARTURE + other, 2e6).agrees(TAIL));
                    }),
            new Claim(
                    "kzb/no-departure",
                    PAPER + "Theorem 3",
                    "The chance that nobody has left by a time is the same under every symmetric discipline, and not under FCFS.",
                    KellaZwartBoxma::noDeparture),
            new Claim(
                    "kzb/fcfs-differs",
                    PAPER + "the condition of Theorems 2 and 3",
                    "FCFS is not symmetric, and its queue length and first departure have other laws.",
                    KellaZwartBoxma::firstComeDiffers),
            new Claim(
                    "kzb/departure-moments",
                    PAPER + "Corollaries 2 and 3, the second corrected",
                    "The first departure has this mean and variance, even where service has no mean.",
                    KellaZwartBoxma::departureMoments),
            new Claim(
                    "kzb/departure-tail",
                    PAPER + "Propositions 1 and 2, the second corrected, and the closing remark",
                    "The first departure's tail approaches its asymptote at loads below, at and above 1.",
                    KellaZwartBoxma::departureTail));

    private KellaZwartBoxma() {}

    private static void atExponentialTime(Laboratory lab, String discipline) {
        String question = "transient --exp-time-rates 0.2 --max-n 3 --discipline " + discipline;
        lab.run(question + " --load 0.8 --service lomax(shape=2.5,mean=1)", 2e6).agrees("queue_pmf", "queue_moment");
        lab.run(question + " --load 1.3 --service det(value=2)", 2e6).agrees("queue_pmf", "queue_moment");
    }

    private static void noDeparture(Laboratory lab) {
        String question =
                "transient --of departures --load 0.9 --service det(value=1) --times 1.5,4 --max-n 0 --discipline ";
        Row none = Row.of("departures_pmf").at("t", 4).at("n", 0);
        double symmetric = lab.run(question + "ps", 1e6)
                .agrees("departures_pmf")
                .estimate(none)
                .exact();
        lab.run(question + "lifo", 1e6).agrees("departures_pmf");
        lab.run(question + OTHERS.get(0), 1e6).agrees("departures_pmf");
        lab.run(question + "fcfs", 1e6).rejects(none, symmetric);
    }

    private static void firstComeDiffers(Laboratory lab) {
        Row queue = Row.of("queue_moment").at("t", 12).at("k", 1);
        double symmetricQueue = lab.run(AT_TIMES + "ps", 64).estimate(queue).exact();
        lab.run(AT_TIMES + "fcfs", 1e6).agrees("idle_probability").rejects(queue, symmetricQueue);
        double symmetricMean =
                lab.run(DEPARTURE + "ps", 64).estimate(Row.of(MEAN)).exact();
        lab.run(DEPARTURE + "fcfs", 1e6).agrees(MEAN, TAIL).rejects(Row.of(MEAN), symmetricMean);
    }

    private static void departureMoments(Laboratory lab) {
        String noMean = "first-departure --arrivals exp(rate=0.4) --service pareto(shape=0.8,scale=1) --discipline ";
        lab.run(noMean + "ps", 2e6).agrees(MEAN, VARIANCE);
        lab.run(noMean + "symmetric(geometric=0.5)", 2e6).agrees(MEAN, VARIANCE);
        // Here β(λ) = 1/3, and the printed variance has two more factors of it below the line.
        lab.run("first-departure --load 2 --service exp(mean=1) --discipline lifo", 2e6)
                .agrees(MEAN, VARIANCE)
                .rejects(Row.of(VARIANCE), 9 * 1.25);
    }

    private static void departureTail(Laboratory lab) {
        String question = "first-departure --service uniform(min=0,max=2) --discipline ";
        lab.run(question + "ps --load 0.5 --levels 0.5,2,8", 4e6)
                .agrees(TAIL)
                .approaches(TAIL, x -> 2 * StrictMath.exp(-x / 2), 0.5, 2, 8)
                .nearLimit(at(TAIL, 8), 0.01);
        lab.run(question + "lifo --load 1 --levels 0.5,1.5,6", 4e6)
                .agrees(TAIL)
                .approaches(TAIL, x -> 1.5 * x * StrictMath.exp(-x), 0.5, 1.5, 6)
                .nearLimit(at(TAIL, 6), 0.1);
        // In this M/M/1 queue the tail tends to 2e^-x, and (20) as printed gives 4/21 for the 2.
        lab.run("first-departure --service exp(mean=1) --discipline ps --load 2 --levels 0.5,2,5", 4e6)
                .agrees(TAIL)
                .approaches(TAIL, x -> 2 * StrictMath.exp(-x), 0.5, 2, 5)
                .nearLimit(at(TAIL, 5), 0.01)
                .rejects(at(TAIL, 5), 4.0 / 21 * StrictMath.exp(-5));
    }
}
