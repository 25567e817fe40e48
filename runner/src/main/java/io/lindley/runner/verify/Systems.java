package io.lindley.runner.verify;

import io.lindley.engine.Row;
import java.util.List;

/** Results for bounded queues, impatient customers, changing arrival rates and dispatch. */
final class Systems {
    private static final String LOSS = "loss_probability";
    private static final String ABANDON = "abandon_probability";
    private static final String WAIT = "wait_moment";
    private static final String WAIT_TAIL = "wait_tail";
    private static final String QUEUE = "queue_moment";

    static final List<Claim> CLAIMS = List.of(
            new Claim(
                    "systems/erlang-loss",
                    "Erlang 1917; Sevastyanov 1957",
                    "With no room to wait, the loss depends on the service only through its mean.",
                    lab -> lab.run(
                                    "stationary --load 1 --service uniform(min=0,max=2) --servers 2 --capacity 2 --of flow",
                                    3e5)
                            // Two erlangs at two servers lose 2/(1 + 2 + 2).
                            .agrees(Row.of(LOSS), 0.4)
                            .agrees("throughput", "utilisation")),
            new Claim(
                    "systems/finite-room",
                    "Keilson 1966",
                    "In M/G/1/K, departures leave a queue that is proportional to the unbounded one's, at any load.",
                    lab -> lab.run(
                                    "stationary --load 1.1 --service gamma(shape=0.5,mean=1) --capacity 4 --of queue,wait,flow --moments 1 --max-n 4",
                                    3e5)
                            .agrees(LOSS, WAIT, "queue_pmf")),
            new Claim(
                    "systems/patience",
                    "Palm 1946; Baccelli and Hebuterne 1981; Daley 1964",
                    "The share who give up, and the wait of those who are served, are as the formulas say.",
                    Systems::patience),
            new Claim(
                    "systems/bursts",
                    "Neuts 1981; Regterschot and de Smit 1986",
                    "Under modulated arrivals the wait has this law.",
                    Systems::bursts),
            new Claim(
                    "systems/profile",
                    "Eick, Massey and Whitt 1993",
                    "With servers to spare the number present is Poisson, and with one it follows the forward equations.",
                    Systems::profile),
            new Claim(
                    "systems/dispatch",
                    "classical",
                    "Random dispatch gives independent queues, round robin Erlang gaps, and least work the central queue.",
                    Systems::dispatch),
            new Claim(
                    "systems/quantiles",
                    "classical",
                    "A quantile of the wait, the sojourn or the workload is where its exact tail has that probability.",
                    Systems::quantiles));

    private Systems() {}

    private static void patience(Laboratory lab) {
        String question = "stationary --load 1.2 --of wait,flow --moments 1 --levels 0.5 --service ";
        lab.run(question + "exp(mean=1) --servers 3 --capacity 6 --patience exp(mean=2)", 2e5)
                .agrees(LOSS, ABANDON, WAIT, WAIT_TAIL);
        lab.run(question + "exp(mean=1) --servers 3 --patience uniform(min=0,max=2)", 2e5)
                .agrees(ABANDON, WAIT, WAIT_TAIL);
        lab.run(question + "uniform(min=0,max=2) --patience det(value=2)", 2e5).agrees(ABANDON, WAIT, WAIT_TAIL);
    }

    private static void bursts(Laboratory lab) {
        String question =
                "stationary --arrivals mmpp(rates=1.5:0.2,stays=3:9) --of wait --moments 1 --levels 2 --service ";
        lab.run(question + "exp(mean=2) --servers 2", 5e5).agrees(WAIT, WAIT_TAIL);
        lab.run(question + "det(value=1)", 5e5).agrees(WAIT, WAIT_TAIL);
    }

    private static void profile(Laboratory lab) {
        String question = "transient --arrivals profile(rates=0.5:2:0.2,from=0:3:6) --times 5,9 --service ";
        lab.run(question + "pareto(shape=1.5,mean=1) --servers inf --of queue", 2e5)
                .agrees(QUEUE);
        lab.run(question + "exp(mean=1) --of queue,wait --moments 1 --levels 2", 2e5)
                .agrees(QUEUE, WAIT, WAIT_TAIL);
    }

    private static void dispatch(Laboratory lab) {
        for (String rule : List.of("random", "round-robin", "least-work")) {
            lab.run(
                            "stationary --load 0.6 --service exp(mean=1) --servers 3 --of wait --moments 1 --levels 1 --dispatch "
                                    + rule,
                            2e5)
                    .agrees(WAIT, WAIT_TAIL);
        }
    }

    private static void quantiles(Laboratory lab) {
        String model = " --load 0.7 --service erlang(k=2,mean=1) --quantiles 0.6,0.99";
        lab.run("stationary --of wait,sojourn" + model, 2e6).agrees("wait_quantile", "sojourn_quantile");
        lab.run("transient --times 8 --of workload" + model, 5e5).agrees("workload_quantile");
    }
}
