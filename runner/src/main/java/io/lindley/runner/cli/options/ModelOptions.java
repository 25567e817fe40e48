package io.lindley.runner.cli.options;

import io.lindley.base.errors.BadArgument;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Batch;
import io.lindley.model.CustomerClass;
import io.lindley.model.QueueModel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that describe the queue. */
public final class ModelOptions implements ModelFlags {
    @Option(
            names = "--service",
            paramLabel = "LAW",
            description = "The work that a customer brings. Laws are listed below.")
    private @Nullable String service;

    @Option(
            names = "--class",
            paramLabel = "CLASS",
            description = {"In place of --service, once for each class of customer:", "NAME(share=P,service=LAW)"})
    private List<String> classes = new ArrayList<>();

    @Option(
            names = "--arrivals",
            paramLabel = "LAW",
            description = {
                "The law of the time between arrivals, or one of these:",
                "mmpp(rates=2:0.2,stays=10:40) for bursts,",
                "profile(rates=0.5:1.5,from=0:100) for a rate that changes; with period=240 it repeats."
            })
    private @Nullable String arrivals;

    @Option(
            names = "--rate",
            paramLabel = "R",
            description = "In place of --arrivals: Poisson arrivals at this rate, as in 5 or 300/h.")
    private @Nullable String rate;

    @Option(
            names = "--load",
            paramLabel = "RHO",
            description =
                    "Scales the arrival rate so that the load per server is RHO, as in 0.8 or 80%%. Without --arrivals, they are Poisson.")
    private @Nullable String load;

    @Mixin
    private StationOptions station;

    @Option(
            names = "--batch",
            paramLabel = "LAW",
            description = "The customers in each arrival: geometric(mean=M) or det(value=K).")
    private String batch = "none";

    /** The queue, with any empirical law read from this source. */
    public QueueModel model(Laws.DataSource data) {
        return modelWith(text -> Laws.parse(text, data));
    }

    /** The queue, with each law made from its text by this function. */
    @Override
    public QueueModel modelWith(Function<String, Distribution> laws) {
        if (service == null && classes.isEmpty()) {
            throw new BadArgument("service", "give the law of the service times, as in \"exp(mean=1)\"");
        }
        if (service != null && !classes.isEmpty()) {
            throw new BadArgument("service", "each --class has a service of its own, so give either this or those");
        }
        if (arrivals == null && rate == null && load == null) {
            throw new BadArgument(
                    "arrivals",
                    "give the law of the gaps, as in \"exp(rate=0.8)\", or a rate or a load for Poisson arrivals");
        }
        ArrivalProcess process = process(laws);
        QueueModel model = (service != null
                        ? QueueModel.of(process, StationOptions.law("service", service, laws))
                        : QueueModel.of(
                                process,
                                classes.stream()
                                        .map(text -> Values.named("class", () -> CustomerClass.parse(text, laws)))
                                        .toList()))
                .with(station.facility(laws))
                .with(Values.named("batch", () -> Batch.parse(batch)));
        model = station.patience(laws).map(model::withPatience).orElse(model);
        model.facility().validate();
        return load == null ? model : withLoad(model, load);
    }

    private static QueueModel withLoad(QueueModel model, String load) {
        try {
            return model.withLoad(Values.share("load", load));
        } catch (BadArgument named) {
            throw named;
        } catch (IllegalArgumentException outOfRange) {
            throw new BadArgument(
                    "load",
                    "with the service " + model.service() + ", a load of " + load
                            + " needs arrivals whose rate or gaps lie outside 1e-100 to 1e100; use another unit of time");
        }
    }

    private ArrivalProcess process(Function<String, Distribution> laws) {
        if (rate != null) {
            if (arrivals != null || load != null) {
                throw new BadArgument(
                        "rate",
                        "it sets the arrivals, and so does " + (arrivals != null ? "arrivals" : "load")
                                + "; give one of the two");
            }
            return ArrivalProcess.renewal(poissonGaps("rate", rate));
        }
        String text = arrivals;
        return text == null
                ? ArrivalProcess.renewal(Exponential.withRate(1))
                : Values.named("arrivals", () -> ArrivalProcess.parse(text, laws));
    }

    /** The gaps of a Poisson stream whose rate this flag gives. */
    public static Distribution poissonGaps(String flag, String text) {
        double rate = Values.rate(flag, text);
        if (!(rate >= 1e-100 && rate <= 1e100)) {
            throw new BadArgument(flag, "must be positive, and from 1e-100 to 1e100, not " + text);
        }
        return Exponential.withRate(rate);
    }
}
