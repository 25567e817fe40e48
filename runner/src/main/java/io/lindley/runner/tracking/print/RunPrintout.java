package io.lindley.runner.tracking.print;

import io.lindley.runner.html.Curve;
import io.lindley.runner.html.Page;
import io.lindley.runner.html.Plot;
import io.lindley.runner.output.Json;
import io.lindley.runner.output.Table;
import io.lindley.runner.tracking.analysis.ForkDisagreement;
import io.lindley.runner.tracking.result.Baselines;
import io.lindley.runner.tracking.result.JmhRun;
import io.lindley.runner.tracking.result.Measurement;
import io.lindley.runner.tracking.result.RunInfo;
import io.lindley.runner.tracking.result.Series;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One run of lindley's suite, each workload beside its baselines. */
public final class RunPrintout implements Printout {
    /** Times are nanoseconds an operation, and NaN where the class has no such method. */
    private record Line(Measurement own, double baseline, double ssj) {
        /** The suite times a customer in nanoseconds, and a whole run in milliseconds. */
        boolean isWholeRun() {
            return own.unit().nanoseconds() >= 1e6;
        }

        double ratio() {
            return baseline / own.nanos();
        }

        /** The standard deviation of the forks, or of the iterations of a lone fork, as a share of the score. */
        double scatter() {
            return Math.sqrt(own.spread().relativeVariance());
        }
    }

    private final JmhRun results;
    private final List<String> warnings;
    private final List<Line> lines = new ArrayList<>();
    private final Function<Series, String> label;

    public RunPrintout(JmhRun results, List<String> warnings) {
        this.results = results;
        this.warnings = Stream.concat(warnings.stream(), ForkDisagreement.warnings(results, "").stream())
                .toList();
        var baselines = new Baselines(results);
        Set<Series> shownBeside = new HashSet<>();
        for (Measurement each : results.measurements().values()) {
            Optional<Measurement> baseline = baselines.of(each.series(), Baselines.BASELINE);
            Optional<Measurement> ssj = baselines.of(each.series(), Baselines.SSJ);
            Stream.concat(baseline.stream(), ssj.stream())
                    .map(Measurement::series)
                    .forEach(shownBeside::add);
            lines.add(new Line(
                    each,
                    baseline.map(Measurement::nanos).orElse(Double.NaN),
                    ssj.map(Measurement::nanos).orElse(Double.NaN)));
        }
        lines.removeIf(line -> shownBeside.contains(line.own.series()));
        label = Series.labels(results.measurements().keySet())
                .andThen(name -> name.replaceFirst("\\.lindley(?= |$)", ""));
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public List<Section> sections() {
        RunInfo info = results.info();
        Stream<Section> about = info == null
                ? Stream.of()
                : Stream.of(new Section(
                        "Revision " + info.revision() + ", " + info.profile() + " profile, on " + info.machine() + ".",
                        new Table(List.of(), List.of())));
        Stream<Section> tables = Stream.of(
                        new Section(
                                "Nanoseconds a customer or draw; a ratio above 1 is in lindley's favour.",
                                table(false, 1)),
                        new Section("Milliseconds a whole run, until it reaches its relative error.", table(true, 1e6)))
                .filter(section -> !section.table().rows().isEmpty());
        return Stream.concat(about, tables).toList();
    }

    private Table table(boolean wholeRuns, double nanosAUnit) {
        List<List<String>> rows = lines.stream()
                .filter(line -> line.isWholeRun() == wholeRuns)
                .map(line -> List.of(
                        label.apply(line.own.series()),
                        SeriesCells.rounded(line.own.nanos() / nanosAUnit, 3),
                        Double.isNaN(line.scatter()) ? "" : SeriesCells.rounded(100 * line.scatter(), 2) + "%",
                        SeriesCells.rounded(line.baseline / nanosAUnit, 3),
                        SeriesCells.rounded(line.ratio(), 3),
                        SeriesCells.rounded(line.ssj / nanosAUnit, 3),
                        SeriesCells.rounded(line.ssj / line.own.nanos(), 3),
                        SeriesCells.bytes(line.own.bytes()),
                        ForkDisagreement.in(line.own) ? "forks disagree" : ""))
                .toList();
        return new Table(
                        List.of(
                                "workload",
                                "lindley",
                                "scatter",
                                "baseline",
                                "ratio",
                                "SSJ",
                                "SSJ ratio",
                                "bytes",
                                "note"),
                        rows)
                .withoutEmptyColumns();
    }

    @Override
    public String json() {
        return Json.document(json -> {
            json.writeArrayFieldStart("benchmarks");
            for (Line line : lines) {
                json.writeStartObject();
                SeriesCells.write(json, line.own.series());
                Json.number(json, "ns", line.own.nanos());
                Json.number(json, "scatter", line.scatter());
                Json.number(json, "baseline_ns", line.baseline);
                Json.number(json, "ratio", line.ratio());
                Json.number(json, "ssj_ns", line.ssj);
                Json.number(json, "bytes", line.own.bytes());
                json.writeBooleanField("forks_disagree", ForkDisagreement.in(line.own));
                json.writeEndObject();
            }
            json.writeEndArray();
            Json.strings(json, "warnings", warnings);
        });
    }

    @Override
    public Table csv() {
        return new Table(
                SeriesCells.header("ns", "scatter", "baseline_ns", "ratio", "ssj_ns", "bytes"),
                lines.stream()
                        .map(line -> SeriesCells.row(
                                line.own.series(),
                                Stream.of(
                                                line.own.nanos(),
                                                line.scatter(),
                                                line.baseline,
                                                line.ratio(),
                                                line.ssj,
                                                line.own.bytes())
                                        .map(Json::digits)
                                        .toArray(String[]::new)))
                        .toList());
    }

    @Override
    public Page page() {
        List<Line> paired =
                lines.stream().filter(line -> !Double.isNaN(line.ratio())).toList();
        double[] x = IntStream.rangeClosed(1, paired.size()).asDoubleStream().toArray();
        var page = new Page("Benchmarks")
                .warnings(warnings)
                .plot(new Plot("Speed against the baseline", "workload", "baseline's time over lindley's")
                        .logY()
                        .guide(1)
                        .rowNames(paired.stream()
                                .map(line -> label.apply(line.own.series()))
                                .toList())
                        .add(Curve.points(
                                "ratio",
                                x,
                                paired.stream().mapToDouble(Line::ratio).toArray())));
        sections()
                .forEach(section -> page.text(section.caption())
                        .table(section.table().header(), section.table().rows()));
        return page;
    }
}
