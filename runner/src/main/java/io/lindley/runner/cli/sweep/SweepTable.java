package io.lindley.runner.cli.sweep;

import io.lindley.engine.Estimate;
import io.lindley.engine.Row;
import io.lindley.runner.cli.execution.JobResult;
import io.lindley.runner.cli.solving.ScheduleResult;
import io.lindley.runner.cli.solving.SolvedResult;
import io.lindley.runner.output.Fact;
import io.lindley.runner.output.Facts;
import io.lindley.runner.output.NetworkText;
import io.lindley.runner.output.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The results of one sweep for people. What varies between its jobs is a column, and what does not is said once. */
final class SweepTable {
    /** With more values than this, a swept key runs down the table and not across it. */
    private static final int MOST_ACROSS = 8;

    /** One job's place in the sweep, and its result. */
    record Entry(Map<String, String> point, JobResult result) {}

    private final List<Entry> entries;
    private final List<List<Fact>> factsOfEach;
    private final Set<Fact> shared;

    /** There must be one entry at least. */
    SweepTable(List<Entry> entries) {
        this.entries = entries;
        factsOfEach = entries.stream().map(entry -> entry.result.facts()).toList();
        List<List<Fact>> known =
                factsOfEach.stream().filter(facts -> !facts.isEmpty()).toList();
        shared = new LinkedHashSet<>(known.isEmpty() ? List.of() : known.get(0));
        known.forEach(shared::retainAll);
    }

    List<Fact> facts() {
        List<Fact> facts = new ArrayList<>();
        Fact ownTime = Facts.seconds(entries.get(0).result.seconds());
        for (Fact fact : factsOfEach.get(0)) {
            if (shared.contains(fact) && !fact.equals(ownTime)) {
                facts.add(fact);
            } else if (fact.line().equals("arrivals") && facts.isEmpty() && isScaledByLoad()) {
                facts.add(new Fact("arrivals", fact.text().replaceFirst("\\(.*", "(...)") + ", scaled to the load"));
            }
        }
        double seconds =
                entries.stream().mapToDouble(entry -> entry.result.seconds()).sum();
        facts.add(new Fact(
                "run", entries.size() + " jobs in " + Facts.seconds(seconds).text()));
        return facts;
    }

    private boolean isScaledByLoad() {
        return !entries.get(0).point.containsKey("arrivals");
    }

    /** The rows of all the jobs, those of one quantity together. */
    Table rows() {
        List<Table> tables = entries.stream().map(entry -> entry.result.table()).toList();
        List<Map<String, String>> keys = new ArrayList<>();
        for (Entry entry : entries) {
            Map<String, String> key = new LinkedHashMap<>(entry.point);
            if (entry.result instanceof SolvedResult solved) {
                key.put(solved.unknown(), solved.words().cell());
            }
            keys.add(key);
        }
        Map<Row, List<Map<String, String>>> byRow = new LinkedHashMap<>();
        Set<String> measures = new LinkedHashSet<>();
        Set<String> varying = new LinkedHashSet<>();
        for (int job = 0; job < entries.size(); job++) {
            Table table = tables.get(job);
            Map<String, String> facts = varyingFacts(job, keys.get(job).keySet());
            mergeInOrder(measures, table.header());
            varying.addAll(facts.keySet());
            List<Estimate> estimates = entries.get(job).result.estimates();
            Predicate<Estimate> compared = NetworkText.comparedAmong(estimates);
            for (int row = 0; row < table.rows().size(); row++) {
                if (!compared.test(estimates.get(row))) {
                    continue;
                }
                Map<String, String> cells = table.cells(row);
                cells.putAll(keys.get(job));
                cells.putAll(facts);
                byRow.computeIfAbsent(estimates.get(row).row(), first -> new ArrayList<>())
                        .add(cells);
            }
        }
        List<Map<String, String>> lines =
                byRow.values().stream().flatMap(List::stream).toList();
        List<String> swept =
                keys.stream().flatMap(key -> key.keySet().stream()).distinct().toList();
        if (List.copyOf(measures).equals(List.of("quantity", "value")) && swept.equals(sweptKeys())) {
            Optional<Table> compact = across(lines, swept);
            if (compact.isPresent()) {
                return compact.get();
            }
        }
        Set<String> header = new LinkedHashSet<>(List.of("quantity", "at"));
        Stream.of(swept, measures, varying).forEach(header::addAll);
        return Table.of(List.copyOf(header), lines).withoutEmptyColumns();
    }

    private List<String> sweptKeys() {
        return List.copyOf(entries.get(0).point.keySet());
    }

    /** A job's table leaves out its empty columns, so the longest header so far sets the order. */
    private static void mergeInOrder(Set<String> columns, List<String> header) {
        if (header.containsAll(columns)) {
            columns.clear();
        }
        columns.addAll(header);
    }

    private Map<String, String> varyingFacts(int job, Set<String> swept) {
        Map<String, String> cells = new LinkedHashMap<>();
        for (Fact fact : factsOfEach.get(job)) {
            if (!shared.contains(fact) && !fact.column().isEmpty() && !swept.contains(fact.column())) {
                cells.put(fact.column(), fact.cell());
            }
        }
        return cells;
    }

    /** Plain figures have one cell each, so the values of one key can stand side by side. */
    private static Optional<Table> across(List<Map<String, String>> lines, List<String> swept) {
        String key = swept.contains("discipline") ? "discipline" : swept.get(swept.size() - 1);
        List<String> down = new ArrayList<>(List.of("quantity"));
        swept.stream().filter(other -> !other.equals(key)).forEach(down::add);
        Set<String> header = new LinkedHashSet<>(down);
        Map<List<String>, Map<String, String>> rows = new LinkedHashMap<>();
        for (Map<String, String> line : lines) {
            String column = (key.equals("discipline") || key.equals("dispatch") ? "" : key + "=") + line.get(key);
            header.add(column);
            rows.computeIfAbsent(down.stream().map(line::get).toList(), first -> new HashMap<>(line))
                    .put(column, line.getOrDefault("value", ""));
        }
        return header.size() - down.size() > MOST_ACROSS
                ? Optional.empty()
                : Optional.of(Table.of(List.copyOf(header), List.copyOf(rows.values())));
    }

    /** The answer of each solve beside its neighbour; empty if the jobs solve nothing. */
    Optional<Table> solutions() {
        Set<String> header = new LinkedHashSet<>(sweptKeys());
        List<Map<String, String>> lines = new ArrayList<>();
        for (Entry entry : entries) {
            if (entry.result instanceof ScheduleResult staffed) {
                Map<String, String> cells = new LinkedHashMap<>(entry.point);
                cells.put("answer", staffed.cell());
                header.add("answer");
                lines.add(cells);
            } else if (entry.result instanceof SolvedResult solved) {
                Table table = solved.words().table();
                header.add("answer");
                header.addAll(table.header());
                for (int row = 0; row < table.rows().size(); row++) {
                    Map<String, String> cells = table.cells(row);
                    if (row == 0) {
                        cells.putAll(entry.point);
                        cells.put(
                                "answer",
                                solved.words().cell() + (solved.solution().isSure() ? "" : " (unsure)"));
                    }
                    lines.add(cells);
                }
            }
        }
        return lines.isEmpty()
                ? Optional.empty()
                : Optional.of(Table.of(List.copyOf(header), lines).withoutEmptyColumns());
    }

    String text() {
        Table rows = rows();
        return Fact.text(facts())
                + (rows.rows().isEmpty() ? "" : "\n" + rows.text())
                + solutions().map(table -> "\n" + table.text()).orElse("");
    }
}
