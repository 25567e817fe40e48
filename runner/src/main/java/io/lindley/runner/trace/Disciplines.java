package io.lindley.runner.trace;

import io.lindley.model.Discipline;
import io.lindley.runner.cli.options.Values;
import java.util.Arrays;
import java.util.List;

/** The value of {@code --discipline} where several may be compared. */
final class Disciplines {
    private Disciplines() {}

    /** Those between the commas, each once. */
    static List<Discipline> parse(String list) {
        return Arrays.stream(list.split(",(?![^(]*\\))", -1))
                .map(word -> Values.named("discipline", () -> Discipline.parse(word)))
                .distinct()
                .toList();
    }
}
