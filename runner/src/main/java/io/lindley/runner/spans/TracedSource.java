package io.lindley.runner.spans;

import io.lindley.base.text.Numbers;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.spans.Visit.Request;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The requests whose root spans have one service and one operation.
 *
 * @param roots their root visits, quickest first
 * @param rate requests a second, with those that were not sampled
 * @param basis how the rate was found
 */
record TracedSource(String name, String title, List<Visit> roots, double rate, String basis) {
    private static final int MOST = 200;
    private static final int FEW = 100;

    /** The sources of these requests, busiest first. A share that is given overrides what the spans state. */
    static List<TracedSource> of(List<Request> requests, @Nullable Double sampled, Notes notes) {
        double seconds = seconds(requests, notes);
        Map<List<String>, List<Request>> kinds = kinds(requests, notes);
        Map<String, Long> kindsAt =
                kinds.keySet().stream().collect(Collectors.groupingBy(kind -> kind.get(0), Collectors.counting()));
        Map<List<String>, String> labels = new LinkedHashMap<>();
        for (List<String> kind : kinds.keySet()) {
            // The tab sets the two apart here, and becomes an underscore in the name.
            labels.put(kind, kindsAt.getOrDefault(kind.get(0), 0L) == 1 ? kind.get(0) : String.join("\t", kind));
        }
        FileNames names = new FileNames(labels.values());
        List<TracedSource> sources = new ArrayList<>();
        kinds.forEach((kind, its) -> {
            double all = its.stream()
                    .mapToDouble(request ->
                            sampled != null ? 1 / sampled : Double.isNaN(request.sampled()) ? 1 : 1 / request.sampled())
                    .sum();
            boolean known = sampled != null || its.stream().anyMatch(request -> !Double.isNaN(request.sampled()));
            String share =
                    known ? "a sampled share of " + Numbers.text(its.size() / all, 3) : "taken to be all the traffic";
            String count = its.size() + (its.size() == 1 ? " trace" : " traces");
            sources.add(new TracedSource(
                    names.of(labels.getOrDefault(kind, "")),
                    Notes.quote(kind.get(1)) + " at " + Notes.quote(kind.get(0)),
                    its.stream()
                            .map(Request::root)
                            .sorted(Comparator.comparingLong(Visit::length))
                            .toList(),
                    seconds > 0 ? all / seconds : 1,
                    seconds > 0
                            ? count + " in " + Numbers.text(seconds, 4) + " s, " + share
                            : count + ", from which no rate follows: put yours in place of this 1"));
        });
        if (seconds > 0 && sampled == null && requests.stream().anyMatch(request -> Double.isNaN(request.sampled()))) {
            notes.add("traces that state no sampling probability are taken to be all the traffic;"
                    + " if they were sampled, give --sampled SHARE");
        }
        sources.stream()
                .filter(source -> source.roots.size() < FEW)
                .forEach(source -> notes.count(
                        "sources with under " + FEW + " traces, whose laws and p99 are rough", source.name));
        return sources;
    }

    /** The time that the export covers: from the first start to the last, and one mean gap more. */
    private static double seconds(List<Request> requests, Notes notes) {
        long[] starts = requests.stream().mapToLong(Request::start).sorted().toArray();
        if (starts.length == 0) {
            throw new BadInput("no trace has a root span with a start and a duration");
        }
        long extent = starts[starts.length - 1] - starts[0];
        if (extent == 0) {
            notes.add(
                    "no rate can be measured from " + (starts.length == 1 ? "one trace" : "traces that start together")
                            + ", so the file has 1 a second; put yours in its place");
            return 0;
        }
        long longest = 0;
        for (int i = 1; i < starts.length; i++) {
            longest = Math.max(longest, starts[i] - starts[i - 1]);
        }
        // Among n Poisson arrivals the longest gap is near log n mean gaps, and passes log n + 10 once in 20,000.
        double share = (double) longest / extent;
        if (share > 0.1 && share * starts.length > StrictMath.log(starts.length) + 10) {
            notes.add("no trace starts for " + Numbers.text(longest / 1e9, 3) + " s of the "
                    + Numbers.text(extent / 1e9, 3) + " s, so the rates are too low if the export has a hole");
        }
        return extent / 1e9 * starts.length / (starts.length - 1);
    }

    /** The requests by service and operation, commonest first. */
    private static Map<List<String>, List<Request>> kinds(List<Request> requests, Notes notes) {
        Map<List<String>, List<Request>> kinds = new LinkedHashMap<>();
        requests.stream()
                .collect(Collectors.groupingBy(request ->
                        List.of(request.root().service(), request.root().operation())))
                .entrySet()
                .stream()
                .sorted(Comparator.<Map.Entry<List<String>, List<Request>>>comparingInt(
                                kind -> -kind.getValue().size())
                        .thenComparing(kind -> kind.getKey().toString()))
                .forEach(kind -> {
                    List<String> key = kind.getKey();
                    if (kinds.size() >= MOST) {
                        notes.count(
                                "kinds of root span past the " + MOST + " commonest, pooled by service", key.get(1));
                        key = List.of(key.get(0), "others");
                    }
                    kinds.computeIfAbsent(key, none -> new ArrayList<>()).addAll(kind.getValue());
                });
        return kinds;
    }

    /** The latency in seconds that a share p of the traces do not exceed. */
    double quantile(double p) {
        int rank = (int) Math.ceil(p * roots.size() - 1e-9);
        return roots.get(Math.max(1, Math.min(roots.size(), rank)) - 1).length() / 1e9;
    }

    /** The root visits, cut at these shares of their number. */
    List<List<Visit>> bands(List<Double> cuts) {
        List<List<Visit>> bands = new ArrayList<>();
        int from = 0;
        for (int i = 0; i <= cuts.size(); i++) {
            int to = i < cuts.size() ? (int) (cuts.get(i) * roots.size()) : roots.size();
            bands.add(roots.subList(from, to));
            from = to;
        }
        return bands;
    }
}
