package io.lindley.runner.output;

import java.util.List;
import java.util.Locale;

/** How enum constants and lists are written on the command line and in reports. */
public final class Words {
    private Words() {}

    /** {@code CYCLE_WAIT} as {@code cycle-wait}. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** As in "a, b and c". There must be one item at least. */
    public static String list(List<String> items) {
        int last = items.size() - 1;
        return (last == 0 ? "" : String.join(", ", items.subList(0, last)) + " and ") + items.get(last);
    }
}
