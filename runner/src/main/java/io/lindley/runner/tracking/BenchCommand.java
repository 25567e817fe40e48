package io.lindley.runner.tracking;

import io.lindley.internal.BadArgument;
import io.lindley.runner.cli.options.Values;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.output.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lindley bench}. */
@Command(
        description = {
            "Builds and runs the JMH suite of this clone, and prints each workload beside its baselines.",
            "",
            "Examples:",
            "  lindley bench --quick Maxima",
            "  lindley bench --record",
            "  lindley bench --against main Transient",
            ""
        })
public final class BenchCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "PATTERN",
            description = "Only benchmarks whose name has a match for this regular expression.")
    private String pattern = ".";

    @Option(names = "--quick", description = "Fewer and shorter forks: a few minutes for the suite, not fifteen.")
    private boolean quick;

    @Option(names = "--smoke", description = "Run each benchmark once, cold, to show that it works. Prints no times.")
    private boolean smoke;

    @Option(
            names = "--forks",
            paramLabel = "N",
            description = "Forks a series. Default: 3, or 1 with --quick; 6 or 4 a side with --against.")
    private @Nullable String forks;

    @Option(names = "--record", description = "Save the run in a new folder under results/.")
    private boolean record;

    @Option(names = "--show", paramLabel = "RUN", description = "Run nothing, and print this recorded run or JMH file.")
    private @Nullable Path show;

    @Option(
            names = "--against",
            paramLabel = "REF",
            description =
                    "Compare the work tree with this git revision, in alternating forks; exit with 1 on a regression.")
    private @Nullable String against;

    @Mixin
    private GateOptions gate;

    @Mixin
    private PrintOptions print;

    @Override
    public Integer call() throws IOException, InterruptedException {
        check();
        if (show != null) {
            List<String> warnings = new ArrayList<>();
            print.print(new RunPrintout(Results.read(show, warnings::add), warnings), spec.commandLine());
            return 0;
        }
        Checkout checkout = Checkout.withBenchmarks();
        try (var scratch = new Scratch()) {
            return against == null ? measure(checkout, scratch) : compareWith(against, checkout, scratch);
        }
    }

    private void check() throws IOException {
        if (Stream.of(smoke, record, show != null, against != null)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new BadInput("give at most one of --smoke, --record, --show and --against");
        }
        try {
            Pattern.compile(pattern);
        } catch (PatternSyntaxException e) {
            throw new BadInput("the pattern '" + pattern + "' is not a regular expression: " + e.getDescription());
        }
        if (forks() < (against == null ? 1 : 2)) {
            throw new BadArgument("forks", "must be at least 1, and at least 2 with --against");
        }
        gate.check();
        print.check(spec, Stream.ofNullable(show));
    }

    private Profile profile() {
        return smoke ? Profile.SMOKE : quick ? Profile.QUICK : Profile.FULL;
    }

    private int forks() {
        return forks == null ? profile().forks(against != null) : Values.integer("forks", forks);
    }

    private int measure(Checkout checkout, Scratch scratch) throws IOException, InterruptedException {
        List<String> flags = JmhJar.flags(profile(), forks(), pattern);
        RunInfo info = record
                ? new RunInfo(
                        Instant.now().truncatedTo(ChronoUnit.SECONDS),
                        checkout.commit("HEAD"),
                        checkout.isDirty(),
                        Machine.current(),
                        Words.of(profile()),
                        flags)
                : null;
        if (record && !Files.isWritable(Files.exists(checkout.results()) ? checkout.results() : checkout.root())) {
            throw new BadInput("--record: " + checkout.results() + " cannot be written");
        }
        JmhJar jar = build(checkout, "the work tree", scratch.resolve("jmh.json"));
        if (jar.cases().isEmpty()) {
            throw noMatch();
        }
        Results results;
        try (var progress = new BenchProgress(spec.commandLine().getErr())) {
            results = jar.run(flags, progress::follow);
        }
        if (smoke) {
            spec.commandLine().getOut().println("All " + results.measurements().size() + " series ran.");
            return 0;
        }
        if (info != null) {
            Path folder = info.save(jar.resultFile(), checkout.results());
            spec.commandLine().getErr().println("Recorded in " + folder);
            results = results.with(info);
        }
        print.print(new RunPrintout(results, List.of()), spec.commandLine());
        return 0;
    }

    private int compareWith(String revision, Checkout checkout, Scratch scratch)
            throws IOException, InterruptedException {
        Checkout other = checkout.copyAt(checkout.commit(revision), scratch.resolve("base"));
        JmhJar candidate = build(checkout, "the work tree", scratch.resolve("new.json"));
        JmhJar base = build(other, revision, scratch.resolve("base.json"));
        Alternation measured;
        try (var progress = new BenchProgress(spec.commandLine().getErr())) {
            measured = Alternation.run(base, candidate, forks(), progress::show);
        }
        if (measured.base().isEmpty() && measured.candidate().isEmpty()) {
            throw noMatch();
        }
        return gate.judge(
                new Results(revision, measured.base(), null, null),
                new Results("the work tree", measured.candidate(), null, null),
                List.of(),
                print,
                spec.commandLine());
    }

    private JmhJar build(Checkout checkout, String name, Path resultFile) throws IOException, InterruptedException {
        try (var progress = new BenchProgress(spec.commandLine().getErr())) {
            progress.show(Double.NaN, "building " + name);
            // A copy, so that another build cannot change the jar between forks.
            Path jar = Files.copy(checkout.build(), Path.of(resultFile + ".jar"));
            return new JmhJar(jar, pattern, profile(), resultFile);
        }
    }

    private BadInput noMatch() {
        return new BadInput("no benchmark" + (against == null ? "" : " of lindley's own") + " matches '" + pattern
                + "'; java -jar bench/target/benchmarks.jar -l lists them");
    }
}
