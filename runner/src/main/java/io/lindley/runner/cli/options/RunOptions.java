package io.lindley.runner.cli.options;

import io.lindley.base.errors.BadArgument;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.KernelChoice;
import io.lindley.random.Generator;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how long, and on what, a question runs. */
public final class RunOptions {
    @Option(
            names = "--replications",
            order = HelpOrder.RUNNING,
            paramLabel = "N",
            description =
                    "The number of independent paths, cycles or samples, as in 1e6. The default takes a few seconds.")
    private @Nullable String replications;

    @Option(
            names = "--rel-error",
            order = HelpOrder.RUNNING,
            paramLabel = "E",
            description = "Stop when every interval is within this share of its estimate, as in 0.01 or 1%%.")
    private @Nullable String relativeError;

    @Option(
            names = "--time-limit",
            order = HelpOrder.RUNNING,
            paramLabel = "T",
            description =
                    "Stop after this long, preparation included, as in 30s, 5m or 2h. With several budgets, the first one reached ends the run.")
    private @Nullable String timeLimit;

    @Option(
            names = "--seed",
            order = HelpOrder.RUNNING,
            paramLabel = "S",
            description = "One seed gives the same bits anywhere (default 1).")
    private String seed = "1";

    @Option(
            names = "--threads",
            order = HelpOrder.RUNNING,
            paramLabel = "N",
            description = "The threads to use (default: one for each core).")
    private @Nullable String threads;

    @Option(
            names = "--confidence",
            order = HelpOrder.RUNNING,
            paramLabel = "P",
            description = "The confidence level of the intervals (default 0.95).")
    private String confidence = "0.95";

    @Option(
            names = "--rng",
            order = HelpOrder.RUNNING,
            paramLabel = "G",
            description = "The random generator: splitmix (default) or philox.")
    private String generator = "splitmix";

    @Option(
            names = "--kernels",
            order = HelpOrder.RUNNING,
            paramLabel = "K",
            description = "auto (default), vector or scalar. All give the same bits.")
    private String kernels = "auto";

    @Option(names = "--no-exact", order = HelpOrder.RUNNING, description = "Leave out the exact and asymptotic values.")
    private boolean noExact;

    @Option(
            names = "--exact-only",
            order = HelpOrder.RUNNING,
            description = "Simulate nothing, and give only the exact and asymptotic values.")
    private boolean exactOnly;

    public Engine engine() {
        if (exactOnly && noExact) {
            throw new BadArgument("exact-only", "with --no-exact it would leave nothing; give one of the two");
        }
        Engine engine = Engine.local()
                .seed(Values.whole("seed", seed))
                .confidence(confidence())
                .generator(Values.choice("rng", generator, Generator.class))
                .kernels(Values.choice("kernels", kernels, KernelChoice.class))
                .exactValues(!noExact);
        engine = exactOnly ? engine.exactOnly() : engine;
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

    public double confidence() {
        return Values.share("confidence", confidence);
    }

    public int threads() {
        return threads == null ? Runtime.getRuntime().availableProcessors() : Values.integer("threads", threads);
    }

    public @Nullable Duration timeLimit() {
        return timeLimit == null ? null : Values.duration("time-limit", timeLimit);
    }
}
