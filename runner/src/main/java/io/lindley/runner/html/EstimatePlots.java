package io.lindley.runner.html;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import io.lindley.engine.Estimate;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.runner.output.NetworkText;
import io.lindley.stats.Interval;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses the plots for a set of estimates. Each quantity, and each order of a moment, has plots of its own. Of the
 * things that vary among its estimates, one is the x axis and one gives a curve each. The others give a panel each,
 * and the panels share their colours and their y axis.
 */
public final class EstimatePlots {
    /** Of a row's key that is not the x axis, this many values are drawn. The table has them all. */
    private static final int MOST_OF_A_KEY = 6;

    private static final int MOST_CURVES = 16;
    private static final int MOST_PANELS = 12;

    /** An axis is logarithmic when its values span this factor; that of a tail's levels, already at the second. */
    private static final double WIDE = 200;

    private static final double WIDE_FOR_LEVELS = 10;

    /** Panels share their y axis, so on a linear one the largest values would flatten the other panels. */
    private static final double WIDE_FOR_PANELS = 20;

    /** An estimate, and the setting of the swept flags under which it was made. */
    public record Datum(Map<String, String> sweep, Estimate estimate, Topic topic) {
        /** For figures that come from no study. */
        public Datum(Map<String, String> sweep, Estimate estimate) {
            this(sweep, estimate, Topic.NONE);
        }

        /** Each estimate of the report, with the names that its study gives to events and classes. */
        public static List<Datum> of(Map<String, String> sweep, Report report) {
            Topic topic = Topic.of(report.study());
            return report.estimates().stream()
                    .map(estimate -> new Datum(sweep, estimate, topic))
                    .toList();
        }

        /** The row's excess over that of the first point of its sweep, as a quantity of its own. */
        public Datum asDifference(Interval difference) {
            Row row = new Row(
                    estimate.row().quantity() + Wording.DIFFERENCE,
                    estimate.row().at());
            return new Datum(sweep, new Estimate(row, difference, Double.NaN, Double.NaN), topic);
        }

        int order() {
            return estimate.row().at().getOrDefault("k", 0.0).intValue();
        }
    }

    private final List<Datum> data;
    private final String scope;
    private final Wording wording;
    private final List<Dimension> dimensions;

    /** The scope, such as " by station", follows the quantity in each title. */
    EstimatePlots(List<Datum> data, String scope) {
        this.data = data;
        this.scope = scope;
        Datum first = data.get(0);
        // Where the event or the horizon is itself swept, the legend names it and the title must not.
        var shared = new Topic(shared(Topic::event), shared(Topic::horizon) + scope, List.of());
        wording = new Wording(first.estimate.row().quantity(), first.order(), shared);
        dimensions = Dimension.of(data);
    }

    private String shared(Function<Topic, String> part) {
        return groups(data, datum -> part.apply(datum.topic)).size() == 1 ? part.apply(data.get(0).topic) : "";
    }

    /** The curves of these estimates, or if there are none, each estimate with its interval and exact value. */
    public static List<Plot> of(List<Datum> data) {
        return withStationsLast(data, EstimatePlots::curvesOrRows);
    }

    /** The curves of differences, the first point's zeros among them. Those of single stations are left to the table. */
    public static List<Plot> ofDifferences(List<Datum> differences) {
        return onlyCurves(differences.stream()
                .filter(datum -> !StationPlots.isOfAStation(datum))
                .toList());
    }

    /** Leaves a quantity with one value to the table. */
    public static List<Plot> curvesOf(List<Datum> data) {
        return withStationsLast(data, EstimatePlots::onlyCurves);
    }

    private static List<Plot> withStationsLast(List<Datum> data, Function<List<Datum>, List<Plot>> plotsOfTheRest) {
        boolean anyFails =
                data.stream().anyMatch(datum -> isOfFailures(datum) && NetworkText.best(datum.estimate()) > 0);
        List<Datum> rest = data.stream()
                .filter(datum -> !StationPlots.isOfAStation(datum) && (anyFails || !isOfFailures(datum)))
                .toList();
        return Stream.concat(plotsOfTheRest.apply(rest).stream(), StationPlots.of(data))
                .toList();
    }

    private static boolean isOfFailures(Datum datum) {
        return datum.estimate().row().quantity().equals("failure_probability");
    }

    private static List<Plot> curvesOrRows(List<Datum> data) {
        List<Plot> curves = onlyCurves(data);
        if (!curves.stream().allMatch(Plot::isEmpty)) {
            return curves;
        }
        List<Datum> comparable = data.stream()
                .filter(datum -> datum.estimate.interval().isBounded() || !Double.isNaN(datum.estimate.exact()))
                .toList();
        return quantities(comparable)
                .map(each -> each.asRows(datum -> datum.estimate.row().toString()))
                .toList();
    }

    private static List<Plot> onlyCurves(List<Datum> data) {
        return quantities(data).flatMap(EstimatePlots::plots).toList();
    }

    /** Percentiles and service levels come first, and higher moments last. */
    private static Stream<EstimatePlots> quantities(List<Datum> data) {
        return groups(data, datum -> datum.estimate.row().quantity() + datum.order()).stream()
                .map(some -> new EstimatePlots(some, ""))
                .sorted(Comparator.comparingInt(each -> each.wording.rank()));
    }

    Stream<Plot> plots() {
        Optional<Dimension> chosen = xAxis();
        if (chosen.isEmpty() || isConstant()) {
            return Stream.of();
        }
        Dimension x = chosen.get();
        if (!wording.isQuantile() || !x.isKey("p") || dimensions.stream().noneMatch(Dimension::isSwept)) {
            return panels(x);
        }
        // A decision rests on the highest percentile, so it is also drawn against what was swept.
        String highest = x.values().get(x.size() - 1);
        var top = new EstimatePlots(
                data.stream().filter(datum -> x.value(datum).equals(highest)).toList(), scope);
        return Stream.concat(top.plots(), panels(x));
    }

    /** Whether a sweep left it alone, as it does the share that abandons where nobody is impatient. */
    private boolean isConstant() {
        return dimensions.stream().allMatch(Dimension::isSwept)
                && data.stream()
                        .allMatch(datum -> !(datum.estimate.interval().high()
                                        > datum.estimate.interval().low())
                                && datum.estimate.value()
                                        == data.get(0).estimate.value());
    }

    private Optional<Dimension> xAxis() {
        return dimensions.stream()
                .filter(each -> each.size() > 1)
                .max(Comparator.comparingInt(this::fitness).thenComparingInt(Dimension::size));
    }

    /** A row's own key makes the best axis if it has enough values to show a shape, and a list of names the worst. */
    private int fitness(Dimension dimension) {
        if (!dimension.isNumeric()) {
            return dimension.isSwept() ? 1 : 0;
        }
        if (dimension.isSwept()) {
            return 3;
        }
        if (dimension.size() == 2) {
            return 2;
        }
        return isLevel(dimension)
                        || (dimension.isKey("p")
                                && dimensions.stream()
                                        .noneMatch(
                                                other -> (other.isKey("t") || other.isKey("from")) && other.size() > 2))
                ? 5
                : 4;
    }

    private boolean isLevel(Dimension dimension) {
        return wording.isTail() && (dimension.isKey("x") || dimension.isKey("u"));
    }

    private Stream<Plot> panels(Dimension x) {
        List<Dimension> others =
                dimensions.stream().filter(each -> !each.equals(x)).toList();
        // Colour suits what is to be compared: disciplines or classes before numbers, and swept flags before keys.
        Optional<Dimension> colour = others.stream()
                .filter(each -> each.size() > 1)
                .max(Comparator.comparing((Dimension each) -> !each.isNumeric())
                        .thenComparing(Dimension::isSwept)
                        .thenComparingInt(Dimension::size));
        List<Dimension> ofPanel = others.stream()
                .filter(each -> !colour.equals(Optional.of(each)))
                .toList();
        List<Datum> shown = data;
        for (Dimension each : others) {
            Set<String> kept = Set.copyOf(
                    spread(each.values(), each.isSwept() || !each.isNumeric() ? MOST_CURVES : MOST_OF_A_KEY));
            shown = shown.stream()
                    .filter(datum -> kept.contains(each.value(datum)))
                    .toList();
        }
        List<List<Datum>> panels = spread(List.copyOf(groups(shown, datum -> label(ofPanel, datum))), MOST_PANELS);
        Function<Datum, String> family = datum -> label(colour.stream().toList(), datum);
        List<String> families = shown.stream().map(family).distinct().toList();
        double[] values = panels.stream()
                .flatMap(List::stream)
                .mapToDouble(datum -> datum.estimate.value())
                .toArray();
        double[] drawn = panels.stream()
                .flatMap(List::stream)
                .map(Datum::estimate)
                .flatMapToDouble(each -> DoubleStream.of(
                        each.value(),
                        each.exact(),
                        each.interval().low(),
                        each.interval().high()))
                .toArray();
        return panels.stream().map(panel -> {
            Plot plot = axes(x, label(ofPanel, panel.get(0)), values).families(families);
            for (List<Datum> curve : groups(panel, family)) {
                List<Datum> sorted = curve.stream()
                        .sorted(Comparator.comparingDouble(x::position))
                        .toList();
                // The points of several stations are joined, so that the eye can follow each.
                boolean discrete = !x.isNumeric()
                        || (x.isKey("n")
                                && wording.isDistribution()
                                && colour.filter(each -> each.isKey("station")).isEmpty());
                curves(sorted, sorted.stream().mapToDouble(x::position).toArray(), discrete)
                        .forEach(each -> plot.add(each.inFamily(family.apply(curve.get(0)))));
            }
            if (panels.size() > 1 && wording.isQuantile() && spans(values, WIDE_FOR_PANELS)) {
                plot.logY();
            }
            return panels.size() > 1 ? plot.asPanelOf(wording.title()).keepInSight(drawn) : plot;
        });
    }

    private Plot axes(Dimension x, String where, double[] values) {
        var plot = new Plot(
                wording.title() + (where.isEmpty() ? "" : ": " + where), wording.xLabel(x.name()), wording.yLabel());
        if (!x.isNumeric()) {
            plot.xNames(x.values());
        } else if (x.isKey("p") && wording.isQuantile()) {
            plot.percentileX();
        } else if (x.span() >= (isLevel(x) || x.isKey("p") ? WIDE_FOR_LEVELS : WIDE)) {
            plot.logX();
        }
        if (x.isKey("t") || x.isKey("from")) {
            plot.timeX();
        }
        if (wording.isDifference()) {
            return plot.guide(0);
        }
        // A tail over the windows of a day is often 0 in some, which a logarithmic axis would drop.
        boolean falls = wording.isTail() && !x.isKey("from");
        return falls || (!wording.isDistribution() && isWide(values)) ? plot.logY() : plot;
    }

    /** Whether the values are all positive, and too far apart for a linear axis. */
    static boolean isWide(double[] values) {
        return spans(values, WIDE);
    }

    private static boolean spans(double[] values, double factor) {
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        return range.getMin() > 0 && range.getMax() >= factor * range.getMin();
    }

    /** Each estimate on a line of its own, with its interval. */
    Plot asRows(Function<Datum, String> name) {
        List<Datum> shown = spread(data, MOST_CURVES);
        var plot = new Plot(wording.title(), "row", wording.yLabel())
                .rowNames(shown.stream().map(name).toList());
        curves(shown, IntStream.rangeClosed(1, shown.size()).asDoubleStream().toArray(), true)
                .forEach(curve -> plot.add(curve.inFamily("")));
        return plot;
    }

    private Stream<Curve> curves(List<Datum> some, double[] x, boolean discrete) {
        List<Estimate> estimates = some.stream().map(Datum::estimate).toList();
        // At low levels a tail's asymptote can pass 1, where it approximates nothing.
        double[] limit =
                column(estimates, each -> wording.isTail() && each.asymptotic() > 1 ? Double.NaN : each.asymptotic());
        return Stream.concat(
                estimateAndExact(estimates, x, discrete), Stream.of(Curve.dotted(wording.asymptote(), x, limit)));
    }

    static Stream<Curve> estimateAndExact(List<Estimate> estimates, double[] x, boolean discrete) {
        double[] y = column(estimates, Estimate::value);
        Curve estimate = discrete ? Curve.points("estimate", x, y) : Curve.line("estimate", x, y);
        return Stream.of(
                estimate.withInterval(
                        column(estimates, each -> each.interval().low()),
                        column(estimates, each -> each.interval().high())),
                Curve.dashed("exact", x, column(estimates, Estimate::exact)));
    }

    private static double[] column(List<Estimate> estimates, ToDoubleFunction<Estimate> value) {
        return estimates.stream().mapToDouble(value).toArray();
    }

    private String label(List<Dimension> some, Datum datum) {
        return some.stream()
                .map(each -> wording.label(each.name(), each.value(datum)))
                .collect(joining(", "));
    }

    /** The first, the last, and evenly between them. */
    private static <T> List<T> spread(List<T> all, int most) {
        return all.size() <= most
                ? all
                : IntStream.range(0, most)
                        .mapToObj(i -> all.get(i * (all.size() - 1) / (most - 1)))
                        .toList();
    }

    static Collection<List<Datum>> groups(List<Datum> data, Function<Datum, String> key) {
        return data.stream()
                .collect(groupingBy(key, LinkedHashMap::new, toList()))
                .values();
    }
}
