package io.lindley.runner.spans;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.engine.Engine;
import io.lindley.network.Network;
import io.lindley.runner.cli.options.Overwrites;
import io.lindley.runner.cli.options.Values;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.output.SafeFile;
import io.lindley.runner.output.Table;
import io.lindley.runner.spans.Visit.Request;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        description = {
            "Infers a network file from distributed traces, and prints each source's median and p99 in the traces"
                    + " beside the model's.",
            "",
            "It takes up to " + SpanJson.MOST_SPANS + " spans, nested up to " + TraceTree.DEEPEST + " deep, with up to "
                    + Behaviours.MOST_STEPS + " calls in one operation.",
            "",
            "Example:",
            "  lindley model traces.json --output shop.toml",
            ""
        })
public final class ModelCommand implements Callable<Integer> {
    /** The check simulates up to this many visits in all, within the bounds below for each source's requests. */
    private static final long VISITS = 4_000_000;

    private static final long FEWEST_REQUESTS = 2_000;
    private static final long MOST_REQUESTS = 200_000;

    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "1..*",
            paramLabel = "TRACES",
            description = "Files, folders or .tar.gz of Jaeger's JSON, Zipkin's v2 JSON, or OTLP's JSON or JSON Lines;"
                    + " - is standard input.")
    private List<Path> given = List.of();

    @Option(names = "--output", paramLabel = "FILE", description = "Write the network here, not to standard output.")
    private @Nullable Path output;

    @Option(
            names = "--sampled",
            paramLabel = "SHARE",
            description = "The share of the requests that were traced, as in 0.01 or 1%%. Default: what the spans"
                    + " state, else all.")
    private @Nullable String sampled;

    @Option(names = "--seed", paramLabel = "S", description = "For the simulation of the model (default 1).")
    private String seed = "1";

    @Override
    public Integer call() throws IOException {
        Double share = share();
        Engine engine = Engine.local().seed(Values.whole("seed", seed)).exactValues(false);
        Notes notes = new Notes();
        List<Path> files = SpanFiles.list(given, notes);
        Overwrites.refuse(spec, files);
        if (output != null) {
            SafeFile.requireWritable("output", output);
        }
        List<Request> requests = requests(SpanFiles.read(files, notes), notes);
        List<CheckedFit> fits = fit(requests, TracedSource.of(requests, share, notes), engine);
        fits.stream()
                .filter(fit -> !fit.agrees())
                .forEach(fit -> notes.count(
                        "sources whose model misses the traces by more than chance explains",
                        fit.fit().source().name()));
        deliver(fits, notes.lines());
        return 0;
    }

    private @Nullable Double share() {
        if (sampled == null) {
            return null;
        }
        double share = Values.share("sampled", sampled);
        if (!(share >= 1e-12 && share <= 1)) {
            throw new BadArgument("sampled", "it is a share above 0 and at most 1, as in 0.01 or 1%, not " + sampled);
        }
        return share;
    }

    /** Each trace's spans are let go as its visits are made, so that the two are never all held together. */
    private static List<Request> requests(Map<String, List<Span>> traces, Notes notes) {
        List<Request> requests = new ArrayList<>();
        for (var each = traces.entrySet().iterator(); each.hasNext(); each.remove()) {
            Map.Entry<String, List<Span>> trace = each.next();
            requests.addAll(TraceTree.requests(trace.getKey(), trace.getValue(), notes));
        }
        return requests;
    }

    private static List<CheckedFit> fit(List<Request> requests, List<TracedSource> sources, Engine engine) {
        Map<String, Long> visitsAt = requests.stream()
                .flatMap(request -> request.root().withCallees().stream())
                .collect(Collectors.groupingBy(Visit::service, Collectors.counting()));
        Set<String> services = visitsAt.keySet();
        if (sources.size() > Network.MOST_SOURCES
                || services.size() > Network.MOST_STATIONS
                || (long) sources.size() * services.size() > Network.MOST_PAIRS) {
            throw new BadInput("the traces have " + sources.size() + " kinds of root span and " + services.size()
                    + " services; the limits are " + Network.MOST_SOURCES + ", " + Network.MOST_STATIONS + ", and "
                    + Network.MOST_PAIRS
                    + " for their product");
        }
        long visits = visitsAt.values().stream().mapToLong(count -> count).sum();
        long affordable = Math.min(MOST_REQUESTS, VISITS * requests.size() / visits / sources.size());
        FileNames names = new FileNames(services);
        Timing timing = Timing.of(requests);
        List<CheckedFit> fits = new ArrayList<>();
        for (TracedSource source : sources) {
            // At a hundred requests for each trace, the simulation's noise is a tenth of the traces' own.
            long each = Math.max(
                    FEWEST_REQUESTS, Math.min(affordable, 100L * source.roots().size()));
            try {
                fits.add(CheckedFit.of(source, timing, names, engine, each));
            } catch (IllegalArgumentException refused) {
                throw new BadInput("the traces of " + source.title() + " give no network: " + refused.getMessage());
            }
        }
        return fits;
    }

    private void deliver(List<CheckedFit> fits, List<String> warnings) throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        String network = NetworkWriter.of(fits, warnings);
        if (output == null) {
            out.print(network);
        } else {
            SafeFile.writeText(output, writer -> writer.write(network));
        }
        (output == null ? err : out).print(comparison(fits).text());
        out.flush();
        warnings.forEach(warning -> err.println("warning: " + warning));
    }

    private static Table comparison(List<CheckedFit> fits) {
        List<List<String>> rows = new ArrayList<>();
        for (CheckedFit checked : fits) {
            TracedSource source = checked.fit().source();
            rows.add(List.of(
                    source.name(),
                    Integer.toString(source.roots().size()),
                    Numbers.text(source.rate(), 4),
                    Numbers.text(source.quantile(0.5), 3),
                    Numbers.text(checked.median(), 3),
                    Numbers.text(source.quantile(0.99), 3),
                    Numbers.text(checked.p99(), 3)));
        }
        return new Table(
                List.of("source", "traces", "rate", "traces' median", "model's median", "traces' p99", "model's p99"),
                rows);
    }
}
