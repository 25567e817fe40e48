package io.lindley.runner.tracking.result;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the methods of a {@code @Group} benchmark among its secondary results. The group's own score is their sum or
 * mean, in which one of them can slow down a hundredfold unseen.
 */
final class GroupMethods {
    /** Percentiles and profilers' metrics have a dot in their names. */
    private static final Pattern METHOD = Pattern.compile("\\p{javaJavaIdentifierPart}+");

    /** Every subset of the results is tried, so their number is bounded. */
    private static final int MOST_SEARCHED = 12;

    private GroupMethods() {}

    static boolean mayBeMethod(String label) {
        return METHOD.matcher(label).matches();
    }

    /**
     * Counters from {@code @AuxCounters} look like methods in a file. They are told apart where possible: a group has
     * several threads, and the throughputs of its methods add up to its own.
     */
    static List<Measurement> among(List<Measurement> secondary, Measurement group) {
        List<Measurement> alike = secondary.stream()
                .filter(each -> group.series().threads() > 1 && each.unit().equals(group.unit()))
                .toList();
        if (!group.unit().isThroughput() || alike.size() <= 2 || alike.size() > MOST_SEARCHED) {
            return alike;
        }
        Score total = group.score();
        double tolerance = 1e-9 * total.value() + (alike.size() + 1) * total.rounding();
        return IntStream.range(1, 1 << alike.size())
                .mapToObj(subset -> IntStream.range(0, alike.size())
                        .filter(i -> (subset >> i & 1) == 1)
                        .mapToObj(alike::get)
                        .toList())
                .filter(some -> some.size() > 1 && Math.abs(sum(some) - total.value()) <= tolerance)
                .max(Comparator.comparingInt(List::size))
                .orElse(alike);
    }

    private static double sum(List<Measurement> some) {
        return some.stream().mapToDouble(each -> each.score().value()).sum();
    }
}
