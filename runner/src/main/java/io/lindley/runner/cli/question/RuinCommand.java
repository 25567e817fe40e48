package io.lindley.runner.cli.question;

import io.lindley.base.errors.BadArgument;
import io.lindley.engine.Study;
import io.lindley.model.QueueModel;
import io.lindley.runner.cli.options.Values;
import io.lindley.study.Ruin;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = {
            "The probability that an insurer's surplus falls below 0, or the capital that keeps it small.",
            "",
            "Example, the capital for a 1-in-200 year:",
            "  lindley ruin --claims \"lognormal(sigma=1,mean=1)\" --claim-rate 100 --loading 0.2 \\",
            "    --time 1 --probabilities 0.005",
            ""
        })
final class RuinCommand extends QuestionCommand {
    @Option(
            names = "--loading",
            paramLabel = "THETA",
            description = "The premium is 1 + THETA times the mean claims: 0.2, or 20%%.")
    private @Nullable String loading;

    @Option(
            names = "--premium",
            paramLabel = "C",
            description =
                    "In place of --loading: the premium a unit of time. With 0, the rows are the tail and the quantiles of the total claims by --time.")
    private @Nullable String premium;

    @Option(names = "--time", paramLabel = "T", description = "Ruin by the time T (default: for ever).")
    private @Nullable String time;

    @Option(
            names = "--capital",
            paramLabel = "LIST",
            description = "The probability of ruin with each initial capital.")
    private @Nullable String capital;

    @Option(
            names = "--probabilities",
            paramLabel = "LIST",
            description = "In place of --capital: the capital whose probability of ruin is each.")
    private @Nullable String probabilities;

    RuinCommand() {
        super(new ClaimOptions());
    }

    @Override
    protected Study study(QueueModel claims) {
        if (loading != null && premium != null) {
            throw new BadArgument("premium", "give a loading or a premium, not both");
        }
        Ruin study = Ruin.of(claims.arrivals(), claims.service());
        study = loading == null ? study : study.loading(Values.share("loading", loading));
        study = premium == null ? study : study.premium(Values.rate("premium", premium));
        study = time == null ? study : study.time(Values.time("time", time));
        study = capital == null ? study : study.capital(Values.list("capital", capital));
        return probabilities == null ? study : study.probabilities(Values.shares("probabilities", probabilities));
    }
}
