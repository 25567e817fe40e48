package io.lindley.runner.output;

import io.lindley.base.text.Numbers;
import io.lindley.engine.Estimate;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A network's estimates for people: the requests first, then a line for each station, and the bottleneck. */
public final class NetworkText {
    private static final int MOST_STATIONS = 50;
    private static final int MOST_STATIONS_IN_A_SWEEP = 10;

    /** The quantities on a station's line, in order, and their headings. Of a moment it has the first. */
    private static final List<String> QUANTITIES = List.of(
            "utilisation", "queue_moment", "sojourn_moment", "throughput", "loss_probability", "abandon_probability");

    private static final List<String> HEADINGS =
            List.of("utilisation", "mean present", "mean sojourn", "throughput", "lost", "abandoned");

    private static final List<String> TIME_KEYS = List.of("t", "from", "to");

    private NetworkText() {}

    public static String text(Report report, Network network) {
        List<Estimate> all = report.estimates();
        Set<String> shown = stationsShown(all);
        List<Estimate> ofStations =
                all.stream().filter(each -> shown.contains(station(each))).toList();
        List<Estimate> onLines = those(ofStations, NetworkText::isOnALine).stream()
                .sorted(Comparator.comparingInt(each -> network.indexOf(station(each))))
                .toList();
        boolean highMoments = ofStations.stream().anyMatch(each -> order(each.row()) > 2);
        List<Estimate> askedFor = those(
                ofStations,
                row -> !isOnALine(row) && !row.names().containsKey("source") && (highMoments || order(row) != 2));

        StringJoiner text = new StringJoiner("\n");
        Stream.of(
                        ReportText.table(report, those(all, row -> !isOfAStation(row))),
                        lines(onLines, "station", NetworkText::estimate),
                        lines(onLines, "exact", each -> ReportText.rounded(each.exact(), 6)),
                        ReportText.table(report, askedFor))
                .filter(table -> !table.rows().isEmpty())
                .forEach(table -> text.add(table.text()));
        List<String> notes = new ArrayList<>(bottleneck(all, network));
        if (shown.size() == MOST_STATIONS && network.stations().size() > MOST_STATIONS) {
            notes.add("These are the " + MOST_STATIONS + " busiest of "
                    + network.stations().size() + " stations.");
        }
        if (!onLines.isEmpty()) {
            notes.add((report.replications() > 0
                            ? "Each +- is half the width of the " + Numbers.text(100 * report.confidence(), 8)
                                    + "% interval. "
                            : "")
                    + "--format csv has every row.");
        }
        if (!notes.isEmpty()) {
            text.add(notes.stream().map(note -> Table.printable(note) + "\n").collect(Collectors.joining()));
        }
        return text.toString();
    }

    /** The rows that a sweep's table has: all but the details of stations, and no station's if there are many. */
    public static Predicate<Estimate> comparedAmong(List<Estimate> estimates) {
        boolean few = estimates.stream()
                        .map(NetworkText::station)
                        .filter(name -> !name.isEmpty())
                        .distinct()
                        .count()
                <= MOST_STATIONS_IN_A_SWEEP;
        return each -> !isOfAStation(each.row()) || (few && isWorthComparing(each));
    }

    private static boolean isWorthComparing(Estimate each) {
        return switch (each.row().quantity()) {
            case "queue_pmf" -> true;
            case "throughput" -> false;
            case "loss_probability", "abandon_probability" -> each.interval().high() > 0 || each.exact() > 0;
            default -> isOnALine(each.row());
        };
    }

    /** The station whose servers are held for the largest share of the time. */
    public static Optional<String> busiest(List<Estimate> estimates) {
        return byUtilisation(estimates).stream().findFirst().map(NetworkText::station);
    }

    /** Sentences that name the bottleneck, and what may lie behind it. */
    public static List<String> bottleneck(List<Estimate> estimates, Network network) {
        List<Estimate> ranked = byUtilisation(estimates);
        if (ranked.isEmpty()) {
            return List.of();
        }
        Estimate top = ranked.get(0);
        String sentence = "The bottleneck is " + withUtilisation(top);
        if (ranked.size() > 1
                && ranked.get(1).interval().high() >= top.interval().low()) {
            sentence += ", and " + station(ranked.get(1)) + " may be as busy";
        }
        Set<String> callers = callers(network);
        Optional<Estimate> behind =
                ranked.stream().filter(each -> !callers.contains(station(each))).findFirst();
        if (callers.contains(station(top)) && behind.isPresent()) {
            return List.of(
                    sentence + ".",
                    "It holds its servers during its calls. The busiest station without calls is "
                            + withUtilisation(behind.get()) + ".");
        }
        return List.of(sentence + ".");
    }

    /** The stations at which some visit makes calls. */
    private static Set<String> callers(Network network) {
        return network.expressions()
                .filter(Calls.Visit.class::isInstance)
                .map(Calls.Visit.class::cast)
                .filter(visit -> network.sources().stream()
                        .anyMatch(source -> !network.callsOf(visit, source).equals(Calls.NOTHING)))
                .map(Calls.Visit::station)
                .collect(Collectors.toSet());
    }

    private static String withUtilisation(Estimate row) {
        return station(row) + ", at a utilisation of " + Numbers.text(best(row), 3)
                + (time(row, "from").isEmpty() ? "" : " from " + time(row, "from") + " to " + time(row, "to"));
    }

    /** Each station once, in its busiest window if there are windows. */
    private static List<Estimate> byUtilisation(List<Estimate> estimates) {
        Map<String, Estimate> highest = new LinkedHashMap<>();
        largestFirst(estimates, "utilisation")
                .filter(each -> best(each) > 0)
                .forEach(each -> highest.putIfAbsent(station(each), each));
        return List.copyOf(highest.values());
    }

    private static Stream<Estimate> largestFirst(List<Estimate> estimates, String quantity) {
        return those(estimates, row -> isOnALine(row) && row.quantity().equals(quantity)).stream()
                .filter(each -> !Double.isNaN(best(each)))
                .sorted(Comparator.comparingDouble(each -> -best(each)));
    }

    /** Of too many stations, those with the highest utilisation, or else with the most present. */
    private static Set<String> stationsShown(List<Estimate> all) {
        return Stream.of(largestFirst(all, "utilisation"), largestFirst(all, "queue_moment"), all.stream())
                .flatMap(Function.identity())
                .map(NetworkText::station)
                .filter(name -> !name.isEmpty())
                .distinct()
                .limit(MOST_STATIONS)
                .collect(Collectors.toSet());
    }

    /** A line for each station, and for each time or window if the rows have them. One without a figure is left out. */
    private static Table lines(List<Estimate> estimates, String first, Function<Estimate, String> cell) {
        Map<Map<String, String>, Map<String, String>> lines = new LinkedHashMap<>();
        for (Estimate each : estimates) {
            String figure = cell.apply(each);
            if (!figure.isEmpty()) {
                Map<String, String> key = new HashMap<>(Map.of(first, station(each)));
                TIME_KEYS.forEach(name -> key.put(name, time(each, name)));
                lines.computeIfAbsent(key, cells -> new HashMap<>(cells))
                        .put(HEADINGS.get(QUANTITIES.indexOf(each.row().quantity())), figure);
            }
        }
        List<String> header = new ArrayList<>(List.of(first));
        header.addAll(TIME_KEYS);
        for (String heading : HEADINGS) {
            boolean nobodyLeaves = List.of("lost", "abandoned").contains(heading)
                    && lines.values().stream()
                            .allMatch(line -> line.getOrDefault(heading, "0").equals("0"));
            if (!nobodyLeaves) {
                header.add(heading);
            }
        }
        return Table.of(header, List.copyOf(lines.values())).withoutEmptyColumns();
    }

    private static String time(Estimate each, String key) {
        Double time = each.row().at().get(key);
        return time == null ? "" : Numbers.text(time, 8);
    }

    private static String estimate(Estimate each) {
        double halfWidth = (each.interval().high() - each.interval().low()) / 2;
        String value = ReportText.within(each.value(), halfWidth, RoundingMode.HALF_EVEN);
        if (!Double.isFinite(each.value()) || halfWidth == 0) {
            return value;
        }
        return value
                + (each.interval().isBounded()
                        ? " +- " + ReportText.within(halfWidth, halfWidth, RoundingMode.CEILING)
                        : " (no interval)");
    }

    /** The exact value if it is known, and otherwise the estimate. */
    public static double best(Estimate each) {
        return Double.isNaN(each.exact()) ? each.value() : each.exact();
    }

    private static List<Estimate> those(List<Estimate> estimates, Predicate<Row> wanted) {
        return estimates.stream().filter(each -> wanted.test(each.row())).toList();
    }

    private static boolean isOfAStation(Row row) {
        return row.names().containsKey("station");
    }

    private static boolean isOnALine(Row row) {
        return isOfAStation(row) && row.names().size() == 1 && QUANTITIES.contains(row.quantity()) && order(row) == 1;
    }

    private static double order(Row row) {
        return row.at().getOrDefault("k", 1.0);
    }

    private static String station(Estimate each) {
        return each.row().names().getOrDefault("station", "");
    }
}
