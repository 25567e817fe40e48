package io.lindley.runner.input.text;

import io.lindley.runner.error.BadInput;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Parses the TOML of job files and network files, and explains the usual slips in it. */
public final class TomlFile {
    private static final int MOST_CHARACTERS = 4 << 20;

    private TomlFile() {}

    /**
     * The file's outermost table.
     *
     * @param kind what the file is, as in "a job file"
     * @param refusal makes the error from its line, which is 0 if it has none, and its cause
     */
    public static TomlTable parse(String text, String kind, BiFunction<Integer, String, BadInput> refusal) {
        if (text.length() > MOST_CHARACTERS) {
            throw refusal.apply(0, kind + " holds at most " + (MOST_CHARACTERS >> 20) + " MiB");
        }
        TomlParseResult parsed = parseOrNull(text);
        if (parsed == null) {
            throw refusal.apply(firstBrokenInlineTable(text), "not valid TOML: a table in { braces } is malformed");
        }
        if (parsed.hasErrors()) {
            TomlParseError error = parsed.errors().get(0);
            int line = error.position().line();
            String source = text.lines().skip(line - 1).findFirst().orElse("").strip();
            throw refusal.apply(line, "not valid TOML: " + brief(String.valueOf(error.getMessage())) + advice(source));
        }
        return parsed;
    }

    /** Null if tomlj throws, as 2.2 does while it recovers from some faults in an inline table. */
    private static @Nullable TomlParseResult parseOrNull(String text) {
        try {
            return Toml.parse(text, TomlParseOptions.sourceless());
        } catch (RuntimeException crashed) {
            return null;
        }
    }

    /** The first line with a brace that is no TOML when it stands alone, or 0. */
    private static int firstBrokenInlineTable(String text) {
        List<String> lines = text.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).contains("{")) {
                TomlParseResult alone = parseOrNull(lines.get(i));
                if (alone == null || alone.hasErrors()) {
                    return i + 1;
                }
            }
        }
        return 0;
    }

    /** The line of a key, or 0 if the table lacks it. */
    public static int line(TomlTable table, String key) {
        TomlPosition position = table.inputPositionOf(List.of(key));
        return position == null ? 0 : position.line();
    }

    private static String advice(String line) {
        if (line.isEmpty()) {
            return "";
        }
        String source = brief(line);
        String shown = ", in `" + source + "`";
        if (source.contains("\u00a0")) {
            return shown + "; it has a no-break space, which must be an ordinary one";
        }
        if (source.matches(".*=\\s*[\u201c\u201d\u2018\u2019].*")) {
            return shown + "; use straight quotes";
        }
        if (source.matches(".*=\\s*\".*\\\\.*")) {
            return shown + "; write a path with / or in 'single quotes'";
        }
        if (source.matches("[^=]*=\\s*[-+]?\\.\\d.*")) {
            return shown + "; write a 0 before the point";
        }
        return source.matches("[^=]*=\\s*[^\\s\"'\\[{][^\"']*")
                ? shown + "; text, a time, a percentage or a range goes in \"quotes\", and a list in [brackets]"
                : shown;
    }

    /** Text that is short enough for a message. */
    public static String brief(String text) {
        return text.length() > 120 ? text.substring(0, 120) + "..." : text;
    }
}
