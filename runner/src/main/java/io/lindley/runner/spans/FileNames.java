package io.lindley.runner.spans;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Gives services or sources distinct names that a network file, a flag and a shell all take as they are. */
final class FileNames {
    private static final int LONGEST = 150;

    private final Map<String, String> names = new HashMap<>();

    /** Of two texts that would get one name, one that needs no change keeps it, and the other gets a number. */
    FileNames(Collection<String> texts) {
        Set<String> taken = new HashSet<>(Set.of("fail"));
        texts.stream()
                .distinct()
                .sorted(Comparator.<String, Boolean>comparing(
                                text -> !plain(text).equals(text))
                        .thenComparing(Comparator.naturalOrder()))
                .forEach(text -> {
                    String name = plain(text);
                    for (int number = 2; !taken.add(name); number++) {
                        name = plain(text) + "_" + number;
                    }
                    names.put(text, name);
                });
    }

    String of(String text) {
        return Objects.requireNonNull(names.get(text));
    }

    private static String plain(String text) {
        String name = text.replaceAll("[^A-Za-z0-9_-]", "_");
        return name.substring(0, Math.min(name.length(), LONGEST));
    }
}
