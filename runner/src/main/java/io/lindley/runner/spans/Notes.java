package io.lindley.runner.spans;

import io.lindley.runner.output.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The warnings of one run. What happens many times is counted, and told once with its first example. */
final class Notes {
    private static final int LONGEST_QUOTE = 120;

    private final Map<String, Integer> counts = new LinkedHashMap<>();
    private final Map<String, String> examples = new LinkedHashMap<>();

    void add(String warning) {
        counts.put(warning, 0);
    }

    void count(String what, String example) {
        counts.merge(what, 1, Integer::sum);
        examples.putIfAbsent(what, example);
    }

    List<String> lines() {
        return counts.entrySet().stream()
                .map(note -> note.getValue() == 0
                        ? note.getKey()
                        : note.getKey() + ": " + note.getValue() + (note.getValue() == 1 ? " (" : " (first ")
                                + quote(examples.getOrDefault(note.getKey(), "")) + ")")
                .toList();
    }

    /** Users' text, short and on one line, for a message or a comment. */
    static String quote(String text) {
        String start = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return Table.printable(start).replaceAll("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]", "?");
    }
}
