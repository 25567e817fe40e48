package io.lindley.runner.html;

import io.lindley.runner.html.EstimatePlots.Datum;
import io.lindley.runner.output.NetworkText;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The plots of a network's stations. A quantity has a line for each station, or a curve for each if anything else
 * varies. Of many stations only the highest are drawn. Higher moments and rows by source are left to the table.
 */
final class StationPlots {
    /** The number of colours in the palette. */
    private static final int MOST_CURVES = 8;

    private static final int MOST_LINES = 12;
    private static final List<String> FIRST = List.of("utilisation", "sojourn_moment", "queue_moment");

    private StationPlots() {}

    static boolean isOfAStation(Datum datum) {
        return !station(datum).isEmpty();
    }

    private static String station(Datum datum) {
        return datum.estimate().row().names().getOrDefault("station", "");
    }

    private static String quantity(Datum datum) {
        return datum.estimate().row().quantity();
    }

    static Stream<Plot> of(List<Datum> data) {
        List<Datum> drawn = data.stream()
                .filter(datum -> isOfAStation(datum)
                        && datum.order() <= 1
                        && datum.estimate().row().names().size() == 1)
                .sorted(Comparator.comparingInt(
                        datum -> FIRST.contains(quantity(datum)) ? FIRST.indexOf(quantity(datum)) : FIRST.size()))
                .toList();
        return EstimatePlots.groups(drawn, StationPlots::quantity).stream()
                .filter(some -> some.stream().anyMatch(datum -> NetworkText.best(datum.estimate()) > 0))
                .flatMap(StationPlots::ofOneQuantity);
    }

    private static Stream<Plot> ofOneQuantity(List<Datum> data) {
        Map<String, Double> heights = new LinkedHashMap<>();
        data.forEach(datum -> heights.merge(station(datum), height(datum), Math::max));
        boolean asLines = heights.size() == data.size();
        List<String> highest = heights.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .limit(asLines ? MOST_LINES : MOST_CURVES)
                .map(Map.Entry::getKey)
                .toList();
        String scope = highest.size() == heights.size()
                ? " by station"
                : String.format(
                        Locale.ROOT,
                        " at the %d %s of %,d stations",
                        highest.size(),
                        isPmf(data.get(0)) ? "least often empty" : "highest",
                        heights.size());
        Set<String> kept = Set.copyOf(highest);
        Stream<Datum> shown = data.stream().filter(datum -> kept.contains(station(datum)));
        if (!asLines) {
            return new EstimatePlots(shown.toList(), scope).plots();
        }
        List<Datum> sorted = shown.sorted(Comparator.comparingInt(datum -> highest.indexOf(station(datum))))
                .toList();
        return Stream.of(new EstimatePlots(sorted, scope)
                .asRows(StationPlots::station)
                .narrow()
                .keepInSight(0));
    }

    /** Stations are ranked by the greatest height of any of their rows. */
    private static double height(Datum datum) {
        double value = NetworkText.best(datum.estimate());
        if (isPmf(datum)) {
            value = datum.estimate().row().at().getOrDefault("n", 0.0) == 0 ? 1 - value : 0;
        }
        return Double.isNaN(value) ? 0 : value;
    }

    private static boolean isPmf(Datum datum) {
        return quantity(datum).equals("queue_pmf");
    }
}
