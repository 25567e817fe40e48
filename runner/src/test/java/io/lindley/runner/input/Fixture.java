package io.lindley.runner.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lindley.distribution.Empirical;
import io.lindley.distribution.Laws;
import io.lindley.runner.input.layout.TableOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Saves text as a file and reads it back as a table. */
final class Fixture {
    final List<String> warnings = new ArrayList<>();
    private final Path file;

    Fixture(Path directory) {
        file = directory.resolve("table.csv");
    }

    Trace trace(String text, String time, String size) {
        return trace(text.getBytes(UTF_8), time, size, Map.of());
    }

    Trace trace(byte[] bytes, String time, String size, Map<String, String> options) {
        return Trace.read(
                save(bytes),
                new Trace.Choice(time, null),
                new Trace.Choice(size, null),
                null,
                TableOptions.ofFlags(options),
                warnings::add);
    }

    /**
     * Replays a file in which " / " ends a line and an arrow is a tab.
     *
     * @param flags separated by blanks, each as key=value
     */
    Trace trace(String text, String flags) {
        return trace(text.replace(" / ", "\n").replace('→', '\t').getBytes(UTF_8), flags);
    }

    Trace trace(byte[] bytes, String flags) {
        Map<String, String> options = new HashMap<>();
        for (String flag : flags == null || flags.isEmpty() ? new String[0] : flags.split(" ")) {
            String[] parts = flag.split("=", 2);
            options.merge(parts[0], parts.length > 1 ? parts[1] : "true", (one, other) -> one + "\n" + other);
        }
        int servers = Integer.parseInt(Objects.requireNonNullElse(options.remove("servers"), "1"));
        Trace trace = Trace.read(
                save(bytes),
                choice(options, "time"),
                choice(options, "size"),
                options.remove("class"),
                TableOptions.ofFlags(options),
                warnings::add);
        trace.review(servers, 1, warnings::add);
        return trace;
    }

    static double[] numbers(String list) {
        return Arrays.stream(list.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    private static Trace.Choice choice(Map<String, String> options, String key) {
        String scale = options.remove(key + "-scale");
        return new Trace.Choice(options.remove(key), scale == null ? null : Double.valueOf(scale));
    }

    /** The values, in ascending order, of {@code empirical(file=..., keys)}. */
    double[] law(String text, String keys) {
        save(text.getBytes(UTF_8));
        EmpiricalFiles files = new EmpiricalFiles(file.getParent(), warnings::add);
        return ((Empirical) Laws.parse("empirical(file=table.csv," + keys + ")", files)).values();
    }

    Path save(byte[] bytes) {
        try {
            return Files.write(file, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
