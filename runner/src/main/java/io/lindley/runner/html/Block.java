package io.lindley.runner.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One part of a {@link Page}. Its strings are plain text, which the template escapes. */
public sealed interface Block {
    /** Where a long word may be broken: after punctuation, but not at a decimal point. */
    Pattern JOINT = Pattern.compile("(?<=[,(/:=_])|(?<=\\.)(?=\\p{L})");

    /** A word longer than this may not fit a phone's line, or a table's column. */
    Pattern LONG_WORD = Pattern.compile("\\S{28,}");

    /** The text, cut wherever a line may end besides its spaces. */
    static List<String> pieces(String text) {
        List<String> pieces = new ArrayList<>();
        int from = 0;
        for (Matcher word = LONG_WORD.matcher(text); word.find(); ) {
            for (Matcher joint = JOINT.matcher(text).region(word.start(), word.end()); joint.find(); ) {
                pieces.add(text.substring(from, joint.start()));
                from = joint.start();
            }
        }
        pieces.add(text.substring(from));
        return pieces;
    }

    record Heading(String text) implements Block {}

    record Paragraph(String text) implements Block {}

    /** Text to copy, such as a flag. */
    record Code(String text) implements Block {}

    record Facts(Map<String, String> values) implements Block {}

    /** Folded, so that they do not push the results down. */
    record Warnings(List<String> messages) implements Block {}

    /** Plots that stand side by side where there is room. */
    record Plots(List<Plot> plots) implements Block {
        /** Whether they are the small panels of one quantity. */
        public boolean arePanels() {
            return !plots.get(0).panelOf().isEmpty();
        }
    }

    record Diagram(NetworkDiagram network) implements Block {}

    record Grid(List<String> header, List<List<String>> rows) implements Block {
        private static final Pattern NUMBER = Pattern.compile("\\[?[-+±]?\\d[-+\\d.,e% ]*]?|infinite|none|certain|-?");

        /** A long table scrolls in a box of its own, so that what follows it stays within reach. */
        public boolean isLong() {
            return rows.size() > 40;
        }

        /** For each column, whether it holds only numbers, which are set flush right. */
        public boolean[] numeric() {
            boolean[] numeric = new boolean[header.size()];
            for (int i = 0; i < numeric.length; i++) {
                int column = i;
                numeric[i] = rows.stream()
                        .allMatch(row -> NUMBER.matcher(row.get(column)).matches());
            }
            return numeric;
        }
    }
}
