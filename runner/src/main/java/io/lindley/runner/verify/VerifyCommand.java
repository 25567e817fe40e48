package io.lindley.runner.verify;

import io.lindley.runner.cli.options.OutputOptions;
import io.lindley.runner.cli.options.Values;
import io.lindley.runner.html.ReportOption;
import io.lindley.runner.output.ProgressLine;
import io.lindley.runner.output.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        description = {
            "Holds the simulators against the theory, result by result, and exits 1 if any check fails.",
            "It takes under a minute on two cores, and states its own chance of a false alarm.",
            "",
            "Examples:",
            "  lindley verify",
            "  lindley verify cohen kzb/ps --all-rows",
            ""
        })
public final class VerifyCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "NAME", description = "Papers or single claims to test. Default: all.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--list", description = "Name the claims, and run nothing.")
    private boolean list;

    @Option(names = "--all-rows", description = "Show every check in the table, as the other formats do.")
    private boolean allRows;

    @Option(names = "--seed", paramLabel = "S", description = "One seed gives the same verdicts anywhere (default 1).")
    private String seed = "1";

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
    private @Nullable String threads;

    @Option(names = "--rng", paramLabel = "G", description = "splitmix (default) or philox.")
    private @Nullable String generator;

    @Option(names = "--kernels", paramLabel = "K", description = "auto (default), vector or scalar.")
    private @Nullable String kernels;

    @Mixin
    private OutputOptions output;

    @Mixin
    private ReportOption page;

    @Override
    public Integer call() throws IOException {
        List<Claim> claims = Claim.select(names);
        long firstSeed = Values.whole("seed", seed);
        output.check();
        page.check();
        if (list) {
            output.write(listing(claims), spec.commandLine().getOut());
            return 0;
        }
        List<Claim.Finding> findings = new ArrayList<>();
        long start = System.nanoTime();
        double seconds = 0;
        try (ProgressLine line = new ProgressLine(spec.commandLine().getErr())) {
            for (Claim claim : claims) {
                line.show(seconds, seconds / findings.size() * (claims.size() - findings.size()), claim.name());
                findings.add(claim.test(firstSeed, engineFlags()));
                seconds = (System.nanoTime() - start) / 1e9;
            }
        }
        Verification verification = new Verification(findings, firstSeed, seconds, allRows);
        verification.deliver(output, page, spec.commandLine());
        return verification.passed() ? 0 : 1;
    }

    /** Every question gets these as they were typed, and the first refuses a bad one. */
    private List<String> engineFlags() {
        List<String> flags = new ArrayList<>();
        if (threads != null) {
            flags.add("--threads=" + threads);
        }
        if (generator != null) {
            flags.add("--rng=" + generator);
        }
        if (kernels != null) {
            flags.add("--kernels=" + kernels);
        }
        return flags;
    }

    private String listing(List<Claim> claims) {
        Table table = new Table(
                List.of("name", "citation"),
                claims.stream()
                        .map(claim -> List.of(claim.name(), claim.citation()))
                        .toList());
        return switch (output.format()) {
            case TABLE -> table.text();
            case CSV -> table.csv();
            case JSON -> VerificationJson.listing(claims);
        };
    }
}
