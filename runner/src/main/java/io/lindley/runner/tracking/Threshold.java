package io.lindley.runner.tracking;

import io.lindley.base.errors.BadArgument;
import io.lindley.runner.cli.options.Values;
import picocli.CommandLine.Option;

/** The {@code --threshold} flag. */
final class Threshold {
    @Option(
            names = "--threshold",
            paramLabel = "SHARE",
            description = "The smallest change that counts, as 5%% (the default) or 0.05.")
    private String text = "5%";

    double share() {
        double share = Values.share("threshold", text);
        if (share < 0) {
            throw new BadArgument("threshold", "must not be negative");
        }
        // Read as a fraction, a 5 that was meant as 5% would let nearly everything pass.
        if (share >= 1 && !text.contains("%")) {
            throw new BadArgument("threshold", "write a percentage with its sign, as in " + text + "%");
        }
        return share;
    }
}
