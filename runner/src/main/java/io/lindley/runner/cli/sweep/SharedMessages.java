package io.lindley.runner.cli.sweep;

import io.lindley.base.text.Numbers;
import io.lindley.engine.Row;
import io.lindley.engine.Warning;
import io.lindley.runner.output.Words;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Gathers the warnings or failures of many jobs into one line a cause. Causes that differ only in numbers are one. */
final class SharedMessages {
    /** A number that stands alone, and so is no part of a name or a law. */
    private static final Pattern NUMBER =
            Pattern.compile("(?<=^|[ (])\\d++(?:\\.\\d++)?+(?:e-?\\d++)?+(?=$|[ ,;)%]|\\.$|\\. )");

    /** Of more jobs than this, a line names only the first. */
    private static final int MOST_NAMED = 3;

    private static final class Cause {
        final Set<String> wordings = new LinkedHashSet<>();
        final Set<Row> rows = new LinkedHashSet<>();
        final Set<String> jobs = new LinkedHashSet<>();
    }

    private final Map<String, Cause> causes = new LinkedHashMap<>();

    void add(String job, Warning warning) {
        Cause cause = causes.computeIfAbsent(NUMBER.matcher(warning.cause()).replaceAll("#"), first -> new Cause());
        cause.wordings.add(warning.cause());
        cause.rows.addAll(warning.rows());
        cause.jobs.add(job);
    }

    /** Each line names the jobs that it is about, out of {@code jobCount}, and then has the joint and the cause. */
    List<String> lines(int jobCount, String joint) {
        return causes.values().stream()
                .map(cause -> jobs(cause.jobs, jobCount)
                        + joint
                        + new Warning(merged(cause.wordings), List.copyOf(cause.rows)))
                .toList();
    }

    private static String jobs(Set<String> labels, int jobCount) {
        if (labels.size() == jobCount && jobCount > 1) {
            return jobCount == 2 ? "both jobs" : "all " + jobCount + " jobs";
        }
        List<String> named = new ArrayList<>(labels.stream()
                .limit(labels.size() > MOST_NAMED ? 1 : MOST_NAMED)
                .toList());
        if (labels.size() > MOST_NAMED) {
            named.add(labels.size() - 1 + " more");
        }
        return (labels.size() > 1 ? "jobs " : "job ") + Words.list(named);
    }

    /** The first wording, with the least and the greatest in place of each number that varies. */
    private static String merged(Set<String> wordings) {
        List<List<String>> numbers = wordings.stream()
                .map(wording -> NUMBER.matcher(wording)
                        .results()
                        .map(MatchResult::group)
                        .toList())
                .toList();
        PrimitiveIterator.OfInt places =
                IntStream.iterate(0, place -> place + 1).iterator();
        return NUMBER.matcher(wordings.iterator().next()).replaceAll(first -> {
            int place = places.nextInt();
            DoubleSummaryStatistics values = numbers.stream()
                    .filter(each -> place < each.size())
                    .mapToDouble(each -> Double.parseDouble(each.get(place)))
                    .summaryStatistics();
            return values.getMin() == values.getMax()
                    ? first.group()
                    : brief(values.getMin()) + " to " + brief(values.getMax());
        });
    }

    private static String brief(double value) {
        return Numbers.text(value, value < 1e6 ? 6 : 2);
    }
}
