package io.lindley.runner.tracking.print;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lindley.base.text.Numbers;
import io.lindley.runner.html.Curve;
import io.lindley.runner.html.Page;
import io.lindley.runner.html.Plot;
import io.lindley.runner.output.Json;
import io.lindley.runner.output.Table;
import io.lindley.runner.output.Words;
import io.lindley.runner.tracking.analysis.Comparison;
import io.lindley.runner.tracking.analysis.Comparison.Verdict;
import io.lindley.runner.tracking.analysis.RegressionCheck;
import io.lindley.runner.tracking.result.Measurement;
import io.lindley.runner.tracking.result.Series;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The outcome of {@code compare} and of {@code bench --against}. */
public final class ComparisonPrintout implements Printout {
    private static final String INTERVAL = Numbers.text(100 * (1 - RegressionCheck.RISK), 4) + "% interval";

    /** The plot has a row for each series, the worst first. The table has them all. */
    private static final int MOST_PLOTTED = 100;

    private final RegressionCheck check;
    private final RegressionCheck.Gate gate;
    private final boolean passed;
    private final List<String> warnings;
    private final List<Comparison> worstFirst;
    private final Function<Series, String> label;

    /** @param passed whether the exit status is 0 */
    public ComparisonPrintout(
            RegressionCheck check, RegressionCheck.Gate gate, boolean passed, List<String> readingWarnings) {
        this.check = check;
        this.gate = gate;
        this.passed = passed;
        warnings = Stream.concat(readingWarnings.stream(), check.warnings().stream())
                .toList();
        worstFirst = check.comparisons().stream()
                .sorted(Comparator.comparing((Comparison each) -> !each.tooSlowToPass())
                        .thenComparing(Comparison::verdict))
                .toList();
        label = Series.labels(worstFirst.stream().map(Comparison::series).toList());
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public List<Section> sections() {
        return List.of(new Section(summary(), table()));
    }

    private String summary() {
        var counts = new StringJoiner(", ");
        for (Verdict verdict : Verdict.values()) {
            String word = Words.of(verdict);
            boolean noun = verdict == Verdict.REGRESSION || verdict == Verdict.IMPROVEMENT;
            if (check.count(verdict) > 0 || verdict == Verdict.REGRESSION) {
                counts.add(SeriesCells.count(check.count(verdict), word, noun ? word + "s" : word));
            }
        }
        String headline = switch (gate) {
            case PASSED -> "Passed: ";
            case UNDECIDED -> "Undecided: ";
            case FAILED -> "Failed: ";
        };
        return headline + counts + " of " + worstFirst.size() + " series, at a threshold of "
                + Numbers.text(100 * check.threshold(), 6) + "%."
                + (gate == RegressionCheck.Gate.UNDECIDED && !passed ? " With --strict, that fails the gate." : "")
                + (check.tooSlowToPass() == 0
                        ? ""
                        : " "
                                + SeriesCells.count(
                                        check.tooSlowToPass(), "inconclusive series takes", "inconclusive series take")
                                + " at least twice as long as before, which fails the gate; measure again with more forks.");
    }

    private Table table() {
        List<List<String>> rows = new ArrayList<>();
        for (Comparison each : worstFirst) {
            rows.add(List.of(
                    label.apply(each.series()),
                    Words.of(each.verdict()),
                    SeriesCells.speedup(each.speedup()),
                    Double.isNaN(each.low())
                            ? ""
                            : "[" + SeriesCells.speedup(each.low()) + ", " + SeriesCells.speedup(each.high()) + "]",
                    SeriesCells.rounded(score(each, each.base()), 4),
                    SeriesCells.rounded(score(each, each.candidate()), 4),
                    each.unit().text(),
                    note(each)));
        }
        return new Table(List.of("benchmark", "verdict", "speedup", INTERVAL, "base", "new", "unit", "note"), rows)
                .withoutEmptyColumns();
    }

    private String note(Comparison each) {
        if (each.startedToAllocate()) {
            return "allocates " + SeriesCells.bytes(bytes(each.candidate())) + " B/op, up from "
                    + SeriesCells.bytes(bytes(each.base()));
        }
        if (each.verdict() != Verdict.INCONCLUSIVE || (Double.isNaN(each.low()) && !each.tooSlowToPass())) {
            return "";
        }
        return each.tooSlowToPass() ? "too slow to pass" : check.isUndecided(each) ? "may be slower" : "may be faster";
    }

    private static double score(Comparison comparison, @Nullable Measurement side) {
        return side == null ? Double.NaN : comparison.unit().fromNanosPerOperation(side.nanos());
    }

    private static double bytes(@Nullable Measurement side) {
        return side == null ? Double.NaN : side.bytes();
    }

    @Override
    public String json() {
        return Json.document(json -> {
            json.writeStringField("base", check.base().name());
            json.writeStringField("new", check.candidate().name());
            Json.number(json, "threshold", check.threshold());
            json.writeBooleanField("passed", passed);
            json.writeStringField("outcome", Words.of(gate));
            Json.number(json, "confidence", 1 - RegressionCheck.RISK);
            json.writeArrayFieldStart("comparisons");
            for (Comparison each : check.comparisons()) {
                write(json, each);
            }
            json.writeEndArray();
            Json.strings(json, "warnings", warnings);
        });
    }

    private static void write(JsonGenerator json, Comparison each) throws IOException {
        json.writeStartObject();
        SeriesCells.write(json, each.series());
        Json.number(json, "speedup", each.speedup());
        json.writeFieldName("ci");
        if (Double.isNaN(each.low())) {
            json.writeNull();
        } else {
            json.writeStartArray();
            Json.number(json, each.low());
            Json.number(json, each.high());
            json.writeEndArray();
        }
        json.writeStringField("verdict", Words.of(each.verdict()));
        json.writeStringField("samples", Words.of(each.basis()));
        json.writeStringField("unit", each.unit().text());
        Json.number(json, "base_score", score(each, each.base()));
        Json.number(json, "new_score", score(each, each.candidate()));
        Json.number(json, "base_bytes", bytes(each.base()));
        Json.number(json, "new_bytes", bytes(each.candidate()));
        json.writeBooleanField("started_to_allocate", each.startedToAllocate());
        json.writeBooleanField("too_slow_to_pass", each.tooSlowToPass());
        json.writeEndObject();
    }

    @Override
    public Table csv() {
        return new Table(
                SeriesCells.header(
                        "speedup",
                        "ci_low",
                        "ci_high",
                        "verdict",
                        "samples",
                        "unit",
                        "base_score",
                        "new_score",
                        "base_bytes",
                        "new_bytes"),
                check.comparisons().stream()
                        .map(each -> SeriesCells.row(
                                each.series(),
                                Json.digits(each.speedup()),
                                Json.digits(each.low()),
                                Json.digits(each.high()),
                                Words.of(each.verdict()),
                                Words.of(each.basis()),
                                each.unit().text(),
                                Json.digits(score(each, each.base())),
                                Json.digits(score(each, each.candidate())),
                                Json.digits(bytes(each.base())),
                                Json.digits(bytes(each.candidate()))))
                        .toList());
    }

    @Override
    public Page page() {
        var plot = new Plot(
                        "Speedups with their " + INTERVAL + "s; the lines mark the threshold",
                        "benchmark",
                        "speedup (above 1 is better)")
                .logY()
                .rowNames(worstFirst.stream()
                        .limit(MOST_PLOTTED)
                        .map(each -> label.apply(each.series()))
                        .toList());
        double[] x = IntStream.rangeClosed(1, Math.min(MOST_PLOTTED, worstFirst.size()))
                .asDoubleStream()
                .toArray();
        for (Verdict verdict :
                List.of(Verdict.UNCHANGED, Verdict.REGRESSION, Verdict.IMPROVEMENT, Verdict.INCONCLUSIVE)) {
            plot.add(Curve.points(Words.of(verdict), x, column(verdict, Comparison::speedup))
                    .withInterval(column(verdict, Comparison::low), column(verdict, Comparison::high))
                    .inColour(
                            switch (verdict) {
                                case REGRESSION -> Curve.Colour.RED;
                                case IMPROVEMENT -> Curve.Colour.GREEN;
                                case INCONCLUSIVE -> Curve.Colour.OLIVE;
                                default -> Curve.Colour.BLUE;
                            }));
        }
        plot.logY().guide(1 + check.threshold()).guide(1 / (1 + check.threshold()));
        Table table = table();
        return new Page("Benchmark comparison")
                .text(summary())
                .facts(new TreeMap<>(Map.of(
                        "base", check.base().name(), "new", check.candidate().name())))
                .warnings(warnings)
                .plot(plot)
                .table(table.header(), table.rows());
    }

    private double[] column(Verdict verdict, ToDoubleFunction<Comparison> value) {
        return worstFirst.stream()
                .limit(MOST_PLOTTED)
                .mapToDouble(each -> each.verdict() == verdict ? value.applyAsDouble(each) : Double.NaN)
                .toArray();
    }
}
