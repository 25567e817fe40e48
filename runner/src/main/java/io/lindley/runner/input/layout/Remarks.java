package io.lindley.runner.input.layout;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** What was done to unusual rows, counted by kind so that each kind makes one warning. */
public final class Remarks {
    private record Count(String kind, int firstLine, int rows) {}

    private final Map<String, Count> counts = new LinkedHashMap<>();

    public void add(String what, int line) {
        add("", what, line);
    }

    /** The kind is an adjective with a space after it, as in "2 hidden rows were read". */
    public void add(String kind, String what, int line) {
        counts.merge(what, new Count(kind, line, 1), (old, added) -> new Count(kind, old.firstLine, old.rows + 1));
    }

    public void forEach(Consumer<String> action) {
        counts.forEach((what, count) -> action.accept(
                count.rows == 1
                        ? count.kind + "line " + count.firstLine + " was " + what
                        : count.rows + " " + count.kind + "rows, the first on line " + count.firstLine + ", were "
                                + what));
    }
}
