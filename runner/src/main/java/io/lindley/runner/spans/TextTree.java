package io.lindley.runner.spans;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The text of calls or of a law, as a tree, so that a long one can be laid out on several lines. */
record TextTree(String head, List<TextTree> parts) {
    static final TextTree NOTHING = word("seq()");

    private static final int WIDTH = 110;
    private static final MathContext WEIGHT = new MathContext(3);

    static TextTree word(String text) {
        return new TextTree(text, List.of());
    }

    static TextTree of(String head, TextTree... parts) {
        return new TextTree(head, List.of(parts));
    }

    static TextTree seq(List<TextTree> parts) {
        return joined("seq", parts);
    }

    static TextTree all(List<TextTree> parts) {
        return joined("all", parts);
    }

    private static TextTree joined(String word, List<TextTree> parts) {
        List<TextTree> flat = parts.stream()
                .filter(part -> !part.equals(NOTHING))
                .flatMap(part -> part.isJoinedBy(word) ? part.parts.stream() : Stream.of(part))
                .toList();
        return flat.isEmpty() ? NOTHING : flat.size() == 1 ? flat.get(0) : new TextTree(word, flat);
    }

    /** A station may have the name of a word, but a visit to it has only named options. */
    private boolean isJoinedBy(String word) {
        return head.equals(word) && !parts.isEmpty() && !parts.get(0).head.matches("(service|calls)=.*");
    }

    /** Each option with its count out of the total. */
    static TextTree choice(List<TextTree> options, int[] counts, int total) {
        return options.stream().allMatch(NOTHING::equals) ? NOTHING : weighted("choice", options, counts, total);
    }

    /** The largest weight takes up the rounding of the others, so that weights which sum to 1 still do. */
    static TextTree weighted(String word, List<TextTree> options, int[] counts, int total) {
        if (counts.length == 1 && counts[0] == total) {
            return options.get(0);
        }
        List<BigDecimal> weights = new ArrayList<>();
        int largest = 0;
        int sum = 0;
        for (int i = 0; i < counts.length; i++) {
            weights.add(BigDecimal.valueOf(counts[i]).divide(BigDecimal.valueOf(total), WEIGHT));
            largest = counts[i] > counts[largest] ? i : largest;
            sum += counts[i];
        }
        BigDecimal rest = weights.stream().reduce(BigDecimal.ONE, BigDecimal::subtract);
        if (sum == total || rest.signum() < 0) {
            weights.set(largest, weights.get(largest).add(rest).max(BigDecimal.ZERO));
        }
        List<TextTree> parts = new ArrayList<>();
        for (int i = 0; i < counts.length; i++) {
            parts.add(options.get(i).after(weights.get(i).stripTrailingZeros().toPlainString() + ":"));
        }
        return new TextTree(word, parts);
    }

    /** This expression behind a weight or an option's name. */
    TextTree after(String prefix) {
        return new TextTree(prefix + head, parts);
    }

    /** A TOML string. No name in an expression has a character that needs escaping. */
    String toml() {
        String line = toString();
        return line.length() <= WIDTH ? '"' + line + '"' : "\"\"\"\n" + laidOut("  ") + "\"\"\"";
    }

    private String laidOut(String indent) {
        String line = indent + this;
        return line.length() <= WIDTH || parts.isEmpty()
                ? line
                : parts.stream()
                        .map(part -> part.laidOut(indent + "  "))
                        .collect(Collectors.joining(",\n", indent + head + "(\n", ")"));
    }

    @Override
    public String toString() {
        return parts.isEmpty()
                ? head
                : parts.stream().map(TextTree::toString).collect(Collectors.joining(", ", head + "(", ")"));
    }
}
