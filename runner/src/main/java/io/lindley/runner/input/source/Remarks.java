package io.lindley.runner.input.source;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** What was done to unusual rows, counted by kind so that each kind makes one warning. */
public final class Remarks {
    private record Count(int firstLine, int rows) {}

    private final Map<String, Count> counts = new LinkedHashMap<>();

    public void add(String what, int line) {
        counts.merge(what, new Count(line, 1), (old, added) -> new Count(old.firstLine, old.rows + 1));
    }

    public void forEach(Consumer<String> action) {
        counts.forEach((what, count) -> action.accept(
                count.rows == 1
                        ? "line " + count.firstLine + " was " + what
                        : count.rows + " rows, the first on line " + count.firstLine + ", were " + what));
    }
}
