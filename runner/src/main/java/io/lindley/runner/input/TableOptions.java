package io.lindley.runner.input;

import io.lindley.runner.error.BadInput;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the user says about a table to settle what the file leaves open. An absent option is found from the file. */
public final class TableOptions {
    static final List<String> KEYS =
            List.of("encoding", "delimiter", "decimal", "date-order", "header-line", "time-unit", "skip-missing");

    /** Each is a thousandth of the one before. */
    static final List<String> TIME_UNITS = List.of("s", "ms", "us", "ns");

    private final Map<String, String> given;
    private final boolean inLaw;

    private TableOptions(Map<String, String> given, boolean inLaw) {
        this.given = Map.copyOf(given);
        this.inLaw = inLaw;
    }

    /** Options that were given as flags, by their names without the dashes. */
    public static TableOptions ofFlags(Map<String, String> given) {
        return new TableOptions(given, false);
    }

    /** Options that were given inside {@code empirical(...)}. */
    static TableOptions ofLaw(Map<String, String> given) {
        return new TableOptions(given, true);
    }

    /** What was given, in the order of the names. */
    public Map<String, String> given() {
        return new TreeMap<>(given);
    }

    /** An option as the user would type it where these came from. */
    String spell(String key, String value) {
        if (inLaw) {
            return key + "=" + value;
        }
        return value.equals("true") ? "--" + key : "--" + key + " " + value;
    }

    @Nullable
    Charset encoding() {
        String name = given.get("encoding");
        try {
            return name == null ? null : Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new BadInput(spell("encoding", "'" + name + "'")
                    + " is not known; try utf-8, utf-16le, windows-1250, windows-1251 or shift_jis");
        }
    }

    /** The delimiters to choose among. */
    List<Delimiter> delimiters() {
        String word = word("delimiter", List.of("comma", "semicolon", "tab", "pipe", "space", "none"));
        return word == null ? List.of(Delimiter.values()) : Delimiter.called(word);
    }

    /** The decimal mark, or 0. */
    char decimal() {
        String word = word("decimal", List.of("point", "comma"));
        if (word == null) {
            return 0;
        }
        return word.equals("point") ? '.' : ',';
    }

    Timestamp.@Nullable Order dateOrder() {
        String word = word("date-order", List.of("dmy", "mdy", "ymd"));
        return word == null ? null : Timestamp.Order.valueOf(word.toUpperCase(Locale.ROOT));
    }

    /** The line of the column names: 0 if there is none, -1 if it is to be found. */
    int headerLine() {
        String text = given.get("header-line");
        if (text == null) {
            return -1;
        }
        if (!text.matches("[0-9]{1,4}")) {
            throw new BadInput(
                    spell("header-line", "'" + text + "'") + " must be a line number up to 9999, or 0 for no header");
        }
        return Integer.parseInt(text);
    }

    /** The position in {@link #TIME_UNITS}, or -1. */
    int timeUnit() {
        String word = word("time-unit", TIME_UNITS);
        return word == null ? -1 : TIME_UNITS.indexOf(word);
    }

    boolean skipMissing() {
        return isTrue("skip-missing");
    }

    boolean isTrue(String key) {
        return "true".equals(word(key, List.of("true", "false")));
    }

    private @Nullable String word(String key, List<String> choices) {
        String text = given.get(key);
        if (text == null) {
            return null;
        }
        String word = switch (text) {
            case "," -> "comma";
            case ";" -> "semicolon";
            case "|" -> "pipe";
            case "." -> "point";
            case " " -> "space";
            case "\t", "\\t" -> "tab";
            default -> text.toLowerCase(Locale.ROOT);
        };
        if (!choices.contains(word)) {
            throw new BadInput(spell(key, "'" + text + "'") + " is not one of " + String.join(", ", choices));
        }
        return word;
    }
}
