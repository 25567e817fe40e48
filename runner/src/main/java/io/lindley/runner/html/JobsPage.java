package io.lindley.runner.html;

import io.lindley.engine.Report;
import io.lindley.runner.html.EstimatePlots.Datum;
import io.lindley.runner.output.ReportText;
import io.lindley.runner.output.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The page of a job file: a section for each job, in which each setting of its sweep is a curve. */
public final class JobsPage {
    /** One run of a job: a job with a sweep has one for each setting, all under its name. */
    public record Job(String name, Map<String, String> sweep, Report report) {
        private String setting() {
            return sweep.entrySet().stream()
                    .map(flag -> flag.getKey() + "=" + flag.getValue())
                    .collect(Collectors.joining(", "));
        }
    }

    private JobsPage() {}

    public static Page of(String title, List<Job> jobs) {
        var page = new Page(title);
        jobs.stream()
                .collect(Collectors.groupingBy(Job::name, LinkedHashMap::new, Collectors.toList()))
                .forEach((name, runs) -> {
                    page.heading(name).facts(sharedFacts(runs));
                    List<Datum> data = runs.stream()
                            .flatMap(run -> Datum.of(run.sweep, run.report).stream())
                            .toList();
                    EstimatePlots.of(data).forEach(page::plot);
                    Table table = table(runs);
                    page.warnings(warnings(runs)).table(table.header(), table.rows());
                });
        return page;
    }

    private static Map<String, String> sharedFacts(List<Job> runs) {
        Map<String, String> facts = new LinkedHashMap<>(ReportText.facts(runs.get(0).report));
        runs.forEach(
                run -> facts.entrySet().retainAll(ReportText.facts(run.report).entrySet()));
        if (!facts.containsKey("run")) {
            facts.put("replications", ofEach(runs, Report::replications));
            facts.put("seed", ofEach(runs, Report::seed));
        }
        return facts;
    }

    /** One value if all the runs have it, or else each run's in the table's order. */
    private static String ofEach(List<Job> runs, ToLongFunction<Report> fact) {
        List<String> values = runs.stream()
                .map(run -> String.valueOf(fact.applyAsLong(run.report)))
                .toList();
        return values.stream().distinct().count() == 1 ? values.get(0) : String.join(", ", values);
    }

    /** Each message once, with its settings unless all have it. */
    private static List<String> warnings(List<Job> runs) {
        Map<String, List<String>> settings = new LinkedHashMap<>();
        runs.forEach(run -> run.report
                .warnings()
                .forEach(warning -> settings.computeIfAbsent(warning, unused -> new ArrayList<>())
                        .add(run.setting())));
        return settings.entrySet().stream()
                .map(entry -> entry.getKey()
                        + (entry.getValue().size() >= runs.size()
                                ? ""
                                : " (at " + String.join("; ", entry.getValue()) + ")"))
                .toList();
    }

    /** The runs' tables, which may lack different columns, as one, with the swept flags in front. */
    private static Table table(List<Job> runs) {
        List<Table> tables =
                runs.stream().map(run -> ReportText.table(run.report)).toList();
        List<String> flags = runs.stream()
                .flatMap(run -> run.sweep.keySet().stream())
                .distinct()
                .toList();
        List<String> columns = tables.stream()
                .flatMap(table -> table.header().stream())
                .distinct()
                .toList();
        List<List<String>> rows = new ArrayList<>();
        for (int i = 0; i < runs.size(); i++) {
            Map<String, String> sweep = runs.get(i).sweep;
            List<String> own = tables.get(i).header();
            for (List<String> row : tables.get(i).rows()) {
                rows.add(Stream.concat(
                                flags.stream().map(flag -> sweep.getOrDefault(flag, "")),
                                columns.stream()
                                        .map(column -> own.contains(column) ? row.get(own.indexOf(column)) : ""))
                        .toList());
            }
        }
        return new Table(Stream.concat(flags.stream(), columns.stream()).toList(), rows);
    }
}
