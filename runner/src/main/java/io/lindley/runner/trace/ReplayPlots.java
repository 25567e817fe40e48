package io.lindley.runner.trace;

import static java.util.stream.Collectors.joining;

import io.lindley.runner.describe.SortedValues;
import io.lindley.runner.html.Page;
import io.lindley.runner.html.Plot;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The plots that need every job of a replay: the sojourn's tail, and the sample path.
 *
 * @param tasks the replays by their points of a sweep; a replay that stands alone has the empty point
 */
record ReplayPlots(Map<Map<String, String>, ReplayTask> tasks) {
    private static final String TAILS = "Sojourn times";
    private static final String DISCIPLINE = "discipline";

    /** Each curve runs its replay again, so a larger sweep gets none. */
    private static final int MOST_CURVES = 16;

    void addTo(Page page) {
        if (tasks.size() <= MOST_CURVES) {
            addTails(page);
            addPaths(page);
        }
    }

    /** One swept key gives the colours, and the others give a panel each. */
    private void addTails(Page page) {
        List<String> keys = List.copyOf(tasks.keySet().iterator().next().keySet());
        Predicate<String> colours =
                key -> key.equals(keys.contains(DISCIPLINE) ? DISCIPLINE : keys.get(keys.size() - 1));

        Map<String, Plot> plots = new LinkedHashMap<>();
        List<String> families = tasks.entrySet().stream()
                .map(each -> name(each, colours))
                .distinct()
                .toList();
        tasks.entrySet()
                .forEach(each -> plots.computeIfAbsent(label(each.getKey(), colours.negate()), ReplayPlots::tailAxes)
                        .families(families)
                        .add(new SortedValues(
                                        ReplayFigures.sojourns(each.getValue().replay()))
                                .tailCurve(name(each, colours))));
        plots.values().forEach(plot -> page.plot(plots.size() > 1 ? plot.asPanelOf(TAILS) : plot));
    }

    private static Plot tailAxes(String where) {
        return new Plot(TAILS + (where.isEmpty() ? "" : ": " + where), "sojourn time x", "share of customers above x")
                .logX()
                .logY();
    }

    /** Paths can share a plot only if the replays have the same jobs. */
    private void addPaths(Page page) {
        ReplayTask first = tasks.values().iterator().next();
        if (tasks.values().stream()
                .anyMatch(each -> !each.trace().equals(first.trace()) || each.sizeFactor() != first.sizeFactor())) {
            return;
        }
        GivenJobs jobs = first.jobs();
        double horizon = Double.POSITIVE_INFINITY;
        if (jobs.count() > GivenJobs.MOST_SHOWN) {
            horizon = jobs.arrivals[GivenJobs.MOST_SHOWN - 1];
            page.text("The path is drawn for the first " + GivenJobs.MOST_SHOWN + " arrivals.");
        }
        Map<String, Replay.Setup> setups = new LinkedHashMap<>();
        tasks.entrySet()
                .forEach(each ->
                        setups.put(name(each, key -> true), each.getValue().setup()));
        new SamplePath(jobs, setups, horizon).addPlotsTo(page);
    }

    /** What a legend calls a replay: these keys of its point, or its discipline if it stands alone. */
    private static String name(Map.Entry<Map<String, String>, ReplayTask> replay, Predicate<String> keys) {
        return replay.getKey().isEmpty()
                ? replay.getValue().setup().facility().discipline().toString()
                : label(replay.getKey(), keys);
    }

    private static String label(Map<String, String> point, Predicate<String> keys) {
        return point.entrySet().stream()
                .filter(key -> keys.test(key.getKey()))
                .map(key -> (key.getKey().equals(DISCIPLINE) ? "" : key.getKey() + "=") + key.getValue())
                .collect(joining(", "));
    }
}
