package io.lindley.runner.cli.question;

import io.lindley.base.errors.BadArgument;
import io.lindley.distribution.Distribution;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.QueueModel;
import io.lindley.runner.cli.options.ModelFlags;
import io.lindley.runner.cli.options.ModelOptions;
import io.lindley.runner.cli.options.Values;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that describe an insurer's claims. As a model, the claims are the services. */
final class ClaimOptions implements ModelFlags {
    private static final Pattern MILLIONS = Pattern.compile("(?<!file|column|where|sheet)=\\s*[\\d.]+\\s*m\\s*[,)]");

    @Option(
            names = "--claims",
            paramLabel = "LAW",
            description = "The size of a claim. Laws are listed below; empirical(file=F) reads a file of claims.")
    private @Nullable String claims;

    @Option(names = "--claim-rate", paramLabel = "R", description = "Claims a unit of time, in a Poisson stream.")
    private @Nullable String claimRate;

    @Option(
            names = "--arrivals",
            paramLabel = "LAW",
            description = "In place of --claim-rate: the time between claims.")
    private @Nullable String arrivals;

    @Override
    public QueueModel modelWith(Function<String, Distribution> laws) {
        String sizes = claims;
        String gaps = arrivals;
        if (sizes == null) {
            throw new BadArgument("claims", "give the law of a claim's size, as in \"lognormal(sigma=1,mean=1)\"");
        }
        if (MILLIONS.matcher(sizes).find()) {
            throw new BadArgument("claims", "'m' means minutes, and a claim is an amount; write 5 million as 5e6");
        }
        Distribution claim = Values.named("claims", () -> laws.apply(sizes));
        if (gaps != null && claimRate == null) {
            Distribution gap = Values.named("arrivals", () -> ArrivalProcess.parse(gaps, laws))
                    .gaps()
                    .orElseThrow(
                            () -> new BadArgument(
                                    "arrivals",
                                    "ruin needs independent times between claims; for claims that cluster, use a variable law such as \"hyperexp(mean=0.01,scv=4)\""));
            return QueueModel.of(gap, claim);
        }
        if (claimRate == null || gaps != null) {
            throw new BadArgument(
                    "claim-rate",
                    "give either the claims a unit of time, or the law of the time between them as arrivals");
        }
        return QueueModel.of(ModelOptions.poissonGaps("claim-rate", claimRate), claim);
    }
}
