package io.lindley.runner.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One phrase in the heading of a report. A sweep prints once the facts that all its jobs share.
 *
 * @param line the name of the line that it is on
 * @param column the column that it becomes if it differs between jobs; empty if it is then left out
 * @param cell its text in that column
 */
public record Fact(String line, String text, String column, String cell) {
    private static final int INDENT = 10;

    public Fact(String line, String text) {
        this(line, text, "", "");
    }

    /** Each line's name, and its phrases joined. */
    public static Map<String, String> lines(List<Fact> facts) {
        Map<String, String> lines = new LinkedHashMap<>();
        facts.forEach(fact -> lines.merge(fact.line, fact.text, (before, more) -> before + ", " + more));
        return lines;
    }

    public static String text(List<Fact> facts) {
        StringBuilder text = new StringBuilder();
        lines(facts)
                .forEach((name, line) -> text.append(Table.printable(name))
                        .append(" ".repeat(Math.max(1, INDENT - name.length())))
                        .append(Table.printable(line))
                        .append('\n'));
        return text.toString();
    }
}
