package io.lindley.runner.cli.options;

import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.KernelChoice;
import io.lindley.random.Generator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how long, and on what, a question runs. */
public final class RunOptions {
    @Option(
            names = "--replications",
            paramLabel = "N",
            description =
                    "Independent paths, cycles or samples, as in 1e6. With no budget, a count that takes a second or two.")
    private @Nullable String replications;

    @Option(
            names = "--rel-error",
            paramLabel = "E",
            description = "Stop when every interval is within this of its estimate: 0.01 or 1%%.")
    private @Nullable String relativeError;

    @Option(
            names = "--time-limit",
            paramLabel = "T",
            description = "Stop by then: 30s, 5m, 2h. The first budget reached wins.")
    private @Nullable String timeLimit;

    @Option(names = "--seed", paramLabel = "S", description = "One seed gives the same bits anywhere (default 1).")
    private String seed = "1";

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
    private @Nullable String threads;

    @Option(names = "--confidence", paramLabel = "P", description = "The intervals' level (default 0.95).")
    private String confidence = "0.95";

    @Option(names = "--rng", paramLabel = "G", description = "splitmix (default) or philox.")
    private String generator = "splitmix";

    @Option(
            names = "--kernels",
            paramLabel = "K",
            description = "auto (default), vector or scalar. All give the same bits.")
    private String kernels = "auto";

    @Option(names = "--no-exact", description = "Leave out the exact and asymptotic values.")
    private boolean noExact;

    public Engine engine() {
        Engine engine = Engine.local()
                .seed(Values.whole("seed", seed))
                .confidence(Values.share("confidence", confidence))
                .generator(Values.choice("rng", generator, Generator.class))
                .kernels(Values.choice("kernels", kernels, KernelChoice.class))
                .exactValues(!noExact);
        return threads == null ? engine : engine.threads(Values.integer("threads", threads));
    }

    public Budget budget() {
        Budget budget = Budget.standard();
        if (replications != null) {
            budget = budget.or(Budget.replications(Values.whole("replications", replications)));
        }
        if (relativeError != null) {
            budget = budget.or(Budget.relativeError(Values.share("rel-error", relativeError)));
        }
        return timeLimit == null ? budget : budget.or(Budget.timeLimit(Values.duration("time-limit", timeLimit)));
    }
}
