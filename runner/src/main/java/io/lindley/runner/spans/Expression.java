package io.lindley.runner.spans;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The text of calls or of a law, as a tree, so that a long one can be laid out on several lines. */
record Expression(String head, List<Expression> parts) {
    static final Expression NOTHING = word("seq()");

    private static final int WIDTH = 110;
    private static final MathContext WEIGHT = new MathContext(3);

    static Expression word(String text) {
        return new Expression(text, List.of());
    }

    static Expression of(String head, Expression... parts) {
        return new Expression(head, List.of(parts));
    }

    static Expression seq(List<Expression> parts) {
        return joined("seq", parts);
    }

    static Expression all(List<Expression> parts) {
        return joined("all", parts);
    }

    private static Expression joined(String word, List<Expression> parts) {
        List<Expression> flat = parts.stream()
                .filter(part -> !part.equals(NOTHING))
                .flatMap(part -> part.isJoinedBy(word) ? part.parts.stream() : Stream.of(part))
                .toList();
        return flat.isEmpty() ? NOTHING : flat.size() == 1 ? flat.get(0) : new Expression(word, flat);
    }

    /** A station may have the name of a word, but a visit to it has only named options. */
    private boolean isJoinedBy(String word) {
        return head.equals(word) && !parts.isEmpty() && !parts.get(0).head.matches("(service|calls)=.*");
    }

    /** Each option with its count out of the total. */
    static Expression choice(List<Expression> options, int[] counts, int total) {
        return options.stream().allMatch(NOTHING::equals) ? NOTHING : weighted("choice", options, counts, total);
    }

    /** The largest weight takes up the rounding of the others, so that weights which sum to 1 still do. */
    static Expression weighted(String word, List<Expression> options, int[] counts, int total) {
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
        List<Expression> parts = new ArrayList<>();
        for (int i = 0; i < counts.length; i++) {
            parts.add(options.get(i).after(weights.get(i).stripTrailingZeros().toPlainString() + ":"));
        }
        return new Expression(word, parts);
    }

    /** This expression behind a weight or an option's name. */
    Expression after(String prefix) {
        return new Expression(prefix + head, parts);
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
                : parts.stream().map(Expression::toString).collect(Collectors.joining(", ", head + "(", ")"));
    }
}
