package io.lindley.runner.input.layout;

import java.util.List;
import java.util.stream.Stream;

/**
 * The columns that a command is after, which help to make sense of a file.
 *
 * @param values those of times and sizes that the user named or numbered
 * @param others those of classes and conditions
 * @param needed how many columns of values the command reads, named or not
 */
public record Wanted(List<String> values, List<String> others, int needed) {
    public List<String> all() {
        return Stream.concat(values.stream(), others.stream()).toList();
    }

    /** Those that were asked for by name. */
    public List<String> names() {
        return all().stream().filter(word -> !word.matches("[0-9+ ]+")).toList();
    }
}
