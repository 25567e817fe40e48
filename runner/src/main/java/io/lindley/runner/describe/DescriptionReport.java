package io.lindley.runner.describe;

import io.lindley.base.text.Numbers;
import io.lindley.engine.Estimate;
import io.lindley.runner.cli.execution.Results;
import io.lindley.runner.html.Curve;
import io.lindley.runner.html.Page;
import io.lindley.runner.html.Plot;
import io.lindley.runner.output.Json;
import io.lindley.runner.output.ReportCsv;
import io.lindley.runner.output.ReportJson;
import io.lindley.runner.output.Table;
import io.lindley.stats.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A description in each form of output.
 *
 * @param empirical the law that resamples the same values
 */
record DescriptionReport(
        String file, String column, boolean areGaps, Description description, String empirical, List<String> warnings)
        implements Results {

    @Override
    public String text() {
        return Table.printable(title()) + "\n\n" + figures().text() + "\n" + laws().text()
                + description
                        .bursts
                        .map(bursts ->
                                "\n" + offer(bursts) + "\n\n" + nearness(bursts).text() + "\n" + queueOf(bursts) + "\n")
                        .orElse("");
    }

    @Override
    public String csv() {
        return ReportCsv.table(description.estimates).csv();
    }

    @Override
    public String json() {
        return Json.document(json -> {
            json.writeStringField("command", "describe");
            json.writeStringField("file", file);
            json.writeStringField("column", column);
            json.writeBooleanField("gaps", areGaps);
            ReportJson.estimates(json, description.estimates);
            json.writeArrayFieldStart("fits");
            for (Fit fit : description.fits) {
                json.writeStartObject();
                json.writeStringField("law", fit.text());
                Json.number(json, "distance", fit.distance());
                Json.number(json, "mean", fit.law().mean());
                Json.number(json, "scv", fit.scv());
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeStringField("empirical", empirical);
            if (description.bursts.isPresent()) {
                Bursts bursts = description.bursts.get();
                json.writeStringField("mmpp", bursts.law());
                json.writeStringField("mmpp_sizes", bursts.ownSizes() ? "trace" : "exponential");
                json.writeArrayFieldStart("mmpp_checks");
                for (Bursts.Comparison each : bursts.comparisons()) {
                    json.writeStartObject();
                    json.writeStringField("row", each.row().toString());
                    Json.number(json, "data", each.data());
                    Json.number(json, "mmpp", each.fit());
                    Json.number(json, "poisson", each.poisson());
                    json.writeEndObject();
                }
                json.writeEndArray();
            }
            Json.strings(json, "warnings", warnings);
        });
    }

    @Override
    public Page page() {
        SortedValues sample = description.sample;
        Plot tail = new Plot("Tail", areGaps ? "gap x" : "value x", "share above x")
                .logX()
                .logY();
        tail.add(sample.tailCurve("data"));
        double[] x = sample.landmarks();
        for (Fit fit : description.fits) {
            // Far below the data's last step a curve would only stretch the axis.
            double[] y = Arrays.stream(x)
                    .map(fit.law()::tail)
                    .map(p -> p * sample.size() < 0.1 ? Double.NaN : p)
                    .toArray();
            tail.add(Curve.dashed(fit.text(), x, y));
        }
        Table figures = figures();
        Table laws = laws();
        Page page = new Page(title())
                .warnings(warnings)
                .plot(tail)
                .table(figures.header(), figures.rows())
                .table(laws.header(), laws.rows());
        return description.bursts.map(bursts -> withBursts(page, bursts)).orElse(page);
    }

    private static Page withBursts(Page page, Bursts bursts) {
        Table nearness = nearness(bursts);
        return page.heading("Bursts")
                .text(offer(bursts))
                .table(nearness.header(), nearness.rows())
                .text(queueOf(bursts));
    }

    private static String offer(Bursts bursts) {
        return "The arrivals come in bursts. To keep them, paste --arrivals " + forShell(bursts.law());
    }

    private static String queueOf(Bursts bursts) {
        return "The sojourns are at one FCFS server, with "
                + (bursts.ownSizes()
                        ? "the trace's sizes scaled to the load; the models draw them independently."
                        : "exponential sizes; --size-column uses the trace's own.");
    }

    private static Table nearness(Bursts bursts) {
        return new Table(
                List.of("quantity", "data", "mmpp", "Poisson"),
                bursts.comparisons().stream()
                        .map(each -> List.of(
                                each.row().toString(),
                                rounded(each.data(), 3),
                                rounded(each.fit(), 3),
                                rounded(each.poisson(), 3)))
                        .toList());
    }

    private String title() {
        return file + (areGaps ? ", the gaps between the times in column " : ", column ") + column;
    }

    private Table figures() {
        List<List<String>> rows = new ArrayList<>();
        for (Estimate estimate : description.estimates) {
            Interval interval = estimate.interval();
            double value = estimate.value();
            rows.add(List.of(
                    estimate.row().toString(),
                    rounded(value, interval.isBounded() ? 3 : value == Math.rint(value) ? 15 : 6),
                    interval.isBounded()
                            ? "[" + rounded(interval.low(), 3) + ", " + rounded(interval.high(), 3) + "]"
                            : ""));
        }
        return new Table(List.of("quantity", "value", "95% interval"), rows).withoutEmptyColumns();
    }

    private Table laws() {
        List<List<String>> rows = new ArrayList<>();
        for (Fit fit : description.fits) {
            rows.add(law(fit.distance(), fit.law().mean(), fit.scv(), fit.text()));
        }
        rows.add(law(0, description.sample.mean(), description.sample.scv(), empirical));
        return new Table(List.of("distance", "mean", "scv", "to paste: the best fits, then the data itself"), rows);
    }

    private List<String> law(double distance, double mean, double scv, String text) {
        String argument = (areGaps ? "--arrivals " : "--service ") + forShell(text);
        return List.of(rounded(distance, 2), rounded(mean, 4), rounded(scv, 4), argument);
    }

    /** Double quotes suit every shell, but only single quotes keep a POSIX shell from acting on an odd name. */
    private static String forShell(String word) {
        return word.matches("[\\p{L}\\w .,:=()/+-]*") ? '"' + word + '"' : "'" + word.replace("'", "'\\''") + "'";
    }

    private static String rounded(double value, int digits) {
        return Double.isNaN(value) ? "unknown" : Double.isInfinite(value) ? "infinite" : Numbers.text(value, digits);
    }
}
