package io.lindley.runner.verify;

import io.lindley.engine.Row;
import java.util.List;

/** Results for disciplines that pick at random, by size or by class. */
final class Scheduling {
    private static final String CLASSES = "stationary --load 0.6 --class short(share=0.7,service=exp(mean=1))"
            + " --class long(share=0.3,service=uniform(min=1,max=5)) --discipline ";
    private static final String SIZES =
            "stationary --load 0.7 --service gamma(shape=0.5,mean=1) --moments 1 --discipline ";
    private static final String WAIT = "wait_moment";
    private static final String SOJOURN = "sojourn_moment";

    static final List<Claim> CLAIMS = List.of(
            new Claim(
                    "scheduling/random",
                    "Kingman 1962",
                    "In random order the mean wait is that of FCFS, and its second moment is greater by 1/(1 - load/2).",
                    lab -> lab.run(
                                    "stationary --load 0.6 --service exp(mean=1) --discipline random --of wait --levels 1,6",
                                    1e6)
                            .agrees(WAIT, "wait_tail")
                            // The second moment under FCFS.
                            .rejects(Row.of(WAIT).at("k", 2), 7.5)),
            new Claim(
                    "scheduling/sjf",
                    "Phipps 1956",
                    "Serving the shortest job first gives this mean wait.",
                    lab -> lab.run(SIZES + "sjf --of wait", 5e5).agrees(WAIT)),
            new Claim(
                    "scheduling/srpt",
                    "Schrage and Miller 1966",
                    "Serving the least remaining work gives this mean sojourn.",
                    lab -> lab.run(SIZES + "srpt --of sojourn", 5e5).agrees(SOJOURN)),
            new Claim(
                    "scheduling/las",
                    "Schrage 1967",
                    "Serving those who have had the least service gives this mean sojourn.",
                    lab -> lab.run(SIZES + "las --of sojourn", 5e5).agrees(SOJOURN)),
            new Claim(
                    "scheduling/priority",
                    "Cobham 1954; Kesten and Runnenburg 1957",
                    "Under priorities each class has this law of waits.",
                    lab -> lab.run(CLASSES + "priority --of wait --levels 2", 1e6)
                            .agrees(WAIT, "wait_tail")),
            new Claim(
                    "scheduling/priority-pr",
                    "Miller 1960",
                    "Under preemptive priorities each class has this law of sojourns.",
                    lab -> lab.run(CLASSES + "priority-pr --of sojourn --levels 2", 1e6)
                            .agrees(SOJOURN, "sojourn_tail")),
            new Claim(
                    "scheduling/shared-servers",
                    "Cohen 1979",
                    "Shared servers have the queue of M/M/c under any law, and a class's mean sojourn is proportional to its size.",
                    lab -> lab.run(CLASSES + "ps --servers 3 --of queue,sojourn --moments 1 --max-n 4", 3e5)
                            .agrees("queue_pmf", SOJOURN)));

    private Scheduling() {}
}
