package io.lindley.runner.cli.options;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.internal.BadArgument;
import io.lindley.model.Batch;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that describe the queue. */
public final class ModelOptions implements ModelFlags {
    @Option(
            names = "--service",
            paramLabel = "LAW",
            description = "The work that a customer brings. Laws are listed below.")
    private @Nullable String service;

    @Option(names = "--arrivals", paramLabel = "LAW", description = "The time between arrivals.")
    private @Nullable String arrivals;

    @Option(
            names = "--load",
            paramLabel = "RHO",
            description = "Scales the arrivals to this load a server; alone, it makes them Poisson.")
    private @Nullable String load;

    @Option(
            names = "--discipline",
            paramLabel = "D",
            description =
                    "fcfs (default), lcfs, lifo (preemptive), ps, symmetric(geometric=R) or symmetric(weights=1:1:0).")
    private String discipline = "fcfs";

    @Option(names = "--servers", paramLabel = "C", description = "Servers, under fcfs, lcfs or lifo (default 1).")
    private String servers = "1";

    @Option(
            names = "--batch",
            paramLabel = "LAW",
            description = "Customers an arrival: geometric(mean=M) or det(value=K).")
    private String batch = "none";

    /** The queue, with any empirical law read from this source. */
    public QueueModel model(Laws.DataSource data) {
        return modelWith(text -> Laws.parse(text, data));
    }

    /** The queue, with each law made from its text by this function. */
    @Override
    public QueueModel modelWith(Function<String, Distribution> laws) {
        if (service == null) {
            throw new BadArgument("service", "give the law of the service times, as in \"exp(mean=1)\"");
        }
        if (arrivals == null && load == null) {
            throw new BadArgument(
                    "arrivals", "give the law of the gaps, as in \"exp(rate=0.8)\", or a load for Poisson arrivals");
        }
        Distribution sizes = law("service", service, laws);
        Distribution gaps = arrivals == null ? Exponential.withRate(1) : law("arrivals", arrivals, laws);
        QueueModel model = QueueModel.of(gaps, sizes)
                .with(Values.named("discipline", () -> Discipline.parse(discipline)))
                .withServers(Values.integer("servers", servers))
                .with(Values.named("batch", () -> Batch.parse(batch)));
        return load == null ? model : model.withLoad(Values.number("load", load));
    }

    private static Distribution law(String flag, String text, Function<String, Distribution> laws) {
        return Values.named(flag, () -> laws.apply(text));
    }
}
