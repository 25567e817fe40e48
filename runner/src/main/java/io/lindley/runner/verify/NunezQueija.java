package io.lindley.runner.verify;

import java.util.List;

/** Núñez-Queija (2001): renewal arrivals, under preemptive LIFO or with exponential service. */
final class NunezQueija {
    private static final String PAPER = "Núñez-Queija 2001, ";
    private static final String[] QUEUE = {"queue_pmf", "arrival_queue_pmf"};

    static final List<Claim> CLAIMS = List.of(
            new Claim(
                    "nunez-queija/geometric",
                    PAPER + "(2)",
                    "In GI/GI/1 under LIFO the queue length is geometric, over time and as arrivals see it.",
                    lab -> {
                        String question = "stationary --discipline lifo --of queue,sojourn --moments 1 --max-n 3";
                        lab.run(
                                        question
                                                + " --load 0.7 --arrivals erlang(k=2,mean=1) --service gamma(shape=0.5,mean=1)",
                                        2e6)
                                .agrees(QUEUE)
                                .agrees("sojourn_moment");
                        lab.run(question + " --load 0.6 --arrivals hyperexp(mean=1,scv=4) --service det(value=1)", 2e6)
                                .agrees(QUEUE)
                                .agrees("sojourn_moment");
                    }),
            new Claim(
                    "nunez-queija/product-form",
                    PAPER + "(5)",
                    "Under LIFO the residuals are independent, and the one in service has the excess law whatever the queue.",
                    lab -> {
                        String question =
                                "stationary --discipline lifo --of service --independence --max-n 2 --levels 0.4,1"
                                        + " --load 0.7 --service uniform(min=0,max=2)";
                        lab.run(question + " --arrivals erlang(k=3,mean=1)", 2e6)
                                .agrees("residual_mean", "residual_cdf", "residual_dependence");
                        lab.run(question, 1e6).agrees("preempted_residual_cdf", "residual_dependence");
                    }),
            new Claim(
                    "nunez-queija/depth",
                    PAPER + "(5)",
                    "Neighbouring residuals are independent deep in the stack too.",
                    lab -> lab.run(
                                    "stationary --discipline lifo --of service --independence --depth 5 --levels 0.4,1"
                                            + " --load 0.8 --arrivals erlang(k=3,mean=1) --service uniform(min=0,max=2)",
                                    5e5)
                            .agrees("residual_dependence")),
            new Claim(
                    "nunez-queija/servers",
                    PAPER + "section 5 and Remark 5.1",
                    "In GI/M/c the queue has a geometric tail under every discipline, and the FCFS wait an exponential one.",
                    NunezQueija::exponentialService),
            new Claim(
                    "nunez-queija/batches",
                    PAPER + "section 6",
                    "The same laws hold when customers arrive in geometric batches.",
                    lab -> {
                        String question = "stationary --load 0.6 --batch geometric(mean=2) --moments 1 --max-n 2";
                        lab.run(question + " --discipline lifo --service erlang(k=3,mean=1) --of queue", 1e6)
                                .agrees(QUEUE);
                        lab.run(
                                        question
                                                + " --arrivals det(value=1) --service exp(mean=1) --of queue,wait --levels 3",
                                        1e6)
                                .agrees(QUEUE)
                                .agrees("wait_moment", "wait_tail");
                    }));

    private NunezQueija() {}

    private static void exponentialService(Laboratory lab) {
        String question = "stationary --load 0.7 --service exp(mean=1) --moments 1 --arrivals ";
        lab.run(question + "det(value=1) --of queue,wait --max-n 2 --levels 0,3", 2e6)
                .agrees(QUEUE)
                .agrees("wait_tail");
        lab.run(question + "uniform(min=0,max=2) --servers 3 --of queue,wait --max-n 5 --levels 0,1", 4e5)
                .agrees(QUEUE)
                .agrees("wait_moment", "wait_tail");
        for (String discipline : List.of("lcfs", "lifo")) {
            lab.run(question + "erlang(k=2,mean=1) --servers 2 --of queue --max-n 3 --discipline " + discipline, 8e5)
                    .agrees("queue_pmf");
        }
    }
}
