package io.lindley.runner.tracking;

import io.lindley.base.errors.BadArgument;
import io.lindley.runner.cli.options.Values;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.output.Words;
import io.lindley.runner.tracking.harness.Alternation;
import io.lindley.runner.tracking.harness.BenchProfile;
import io.lindley.runner.tracking.harness.BenchProgress;
import io.lindley.runner.tracking.harness.BenchSource;
import io.lindley.runner.tracking.harness.Checkout;
import io.lindley.runner.tracking.harness.JmhJar;
import io.lindley.runner.tracking.harness.Launchers;
import io.lindley.runner.tracking.harness.Scratch;
import io.lindley.runner.tracking.harness.ThisMachine;
import io.lindley.runner.tracking.print.PrintOptions;
import io.lindley.runner.tracking.print.RunPrintout;
import io.lindley.runner.tracking.result.JmhRun;
import io.lindley.runner.tracking.result.RunInfo;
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
            "Runs lindley's JMH suite on this machine, and prints each workload beside its baselines.",
            "A series takes about 11 s, and the whole suite about 30 minutes.",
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

    @Option(names = "--quick", description = "One shorter fork: about 3 s a series.")
    private boolean quick;

    @Option(
            names = "--smoke",
            description = "Call each benchmark once, in one JVM: about 90 s in all. Prints no times.")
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

    @Option(
            names = "--beside",
            paramLabel = "LAUNCHER",
            description = "Also time this other build of lindley, as the baseline of WholeProcess.")
    private @Nullable Path beside;

    @Mixin
    private GateOptions gate;

    @Mixin
    private PrintOptions print;

    @Override
    public Integer call() throws IOException, InterruptedException {
        check();
        if (show != null) {
            List<String> warnings = new ArrayList<>();
            print.print(new RunPrintout(JmhRun.read(show, warnings::add), warnings), spec.commandLine());
            return 0;
        }
        BenchSource source = BenchSource.find();
        try (var scratch = new Scratch()) {
            if (against == null) {
                return measure(source, scratch);
            }
            if (source instanceof Checkout checkout) {
                return compareWith(against, checkout, scratch);
            }
            throw new BadArgument("against", "builds two revisions, so it must be run in a clone of the repository");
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
        if (forks != null && forks() < (against == null ? 1 : 2)) {
            throw new BadArgument("forks", "must be at least 1, and at least 2 with --against");
        }
        if (beside != null && (show != null || against != null)) {
            throw new BadArgument("beside", "cannot go with --show or --against");
        }
        if (beside != null && !(Files.isRegularFile(beside) && Files.isExecutable(beside))) {
            throw new BadArgument("beside", beside + " is not a launcher; name the other build's script lindley");
        }
        gate.check();
        print.check(spec, Stream.ofNullable(show));
    }

    private BenchProfile profile() {
        return smoke ? BenchProfile.SMOKE : quick ? BenchProfile.QUICK : BenchProfile.FULL;
    }

    private int forks() {
        return forks == null ? profile().forks(against != null) : Values.integer("forks", forks);
    }

    private int measure(BenchSource source, Scratch scratch) throws IOException, InterruptedException {
        List<String> flags = JmhJar.flags(profile(), forks(), pattern);
        RunInfo info = record
                ? new RunInfo(
                        Instant.now().truncatedTo(ChronoUnit.SECONDS),
                        source.commit(),
                        source.isDirty(),
                        ThisMachine.describe(),
                        Words.of(profile()),
                        flags)
                : null;
        Path folder = Checkout.home().results();
        if (record
                && !Files.isWritable(
                        Files.exists(folder) ? folder : Checkout.home().root())) {
            throw new BadInput("--record: " + folder + " cannot be written");
        }
        JmhJar jar = build(source, "the work tree", scratch.resolve("jmh.json"));
        int series = jar.cases().size();
        if (series == 0) {
            throw noMatch();
        }
        if (!smoke) {
            spec.commandLine()
                    .getErr()
                    .println("Measuring " + series + " series, for about "
                            + profile().duration((long) series * forks()) + ".");
        }
        JmhRun results;
        try (var progress = new BenchProgress(spec.commandLine().getErr())) {
            results = jar.run(flags, progress::follow);
        }
        if (smoke) {
            spec.commandLine().getOut().println("All " + results.measurements().size() + " series ran.");
            return 0;
        }
        if (info != null) {
            spec.commandLine().getErr().println("Recorded in " + info.save(jar.resultFile(), folder));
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
                new JmhRun(revision, measured.base(), null, null),
                new JmhRun("the work tree", measured.candidate(), null, null),
                List.of(),
                print,
                spec.commandLine());
    }

    private JmhJar build(BenchSource source, String name, Path resultFile) throws IOException, InterruptedException {
        try (var progress = new BenchProgress(spec.commandLine().getErr())) {
            progress.show(Double.NaN, "building " + name);
            // A copy, so that another build cannot change the jar between forks.
            Path jar = Files.copy(source.benchmarks(), Path.of(resultFile + ".jar"));
            return new JmhJar(
                    jar,
                    pattern,
                    profile(),
                    resultFile,
                    new Launchers(source.launcher().orElse(null), beside));
        }
    }

    private BadInput noMatch() {
        return new BadInput("no benchmark" + (against == null ? "" : " of lindley's own") + " matches '" + pattern
                + "'; JMH's benchmarks.jar lists them under -l");
    }
}
