package io.lindley.runner.input.layout;

import io.lindley.base.text.Unit;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.cell.Durations;
import io.lindley.runner.input.cell.Timestamp;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the user says about a table to settle what the file leaves open. An absent option is found from the file. */
public final class TableOptions {
    /** The names of the options. */
    public static final List<String> KEYS =
            List.of(("encoding delimiter decimal date-order header-line time-unit size-unit durations "
                            + "skip-missing missing where end-column pattern sheet rows spread seed")
                    .split(" ", -1));

    /** The options that may be given several times. Their values are joined by line feeds. */
    public static final List<String> REPEATED = List.of("where", "missing");

    /** Asks for the rows in which a column has this value, or for those in which it has not. */
    public record Condition(String column, String value, boolean negated) {}

    private final Map<String, String> given;
    private final boolean inLaw;

    private TableOptions(Map<String, String> given, boolean inLaw) {
        this.given = Map.copyOf(given);
        this.inLaw = inLaw;
        // A mistyped option is refused even if this file turns out not to need it.
        Stream.<Runnable>of(this::encoding, this::delimiters, this::decimal, this::dateOrder, this::headerLine)
                .forEach(Runnable::run);
        Stream.<Runnable>of(this::timeUnit, this::sizeUnit, this::twoParts, this::conditions, this::seed)
                .forEach(Runnable::run);
    }

    /** Options that were given as flags, by their names without the dashes. */
    public static TableOptions ofFlags(Map<String, String> given) {
        return new TableOptions(given, false);
    }

    /** Options that were given inside {@code empirical(...)}. */
    public static TableOptions ofLaw(Map<String, String> given) {
        return new TableOptions(given, true);
    }

    /** These options with the seed of the command, which is of account only if the arrivals are spread. */
    public TableOptions seeded(long seed) {
        Map<String, String> all = given();
        all.put("seed", String.valueOf(seed));
        return isTrue("spread") ? new TableOptions(all, inLaw) : this;
    }

    /** What was given, in the order of the names. */
    public Map<String, String> given() {
        return new TreeMap<>(given);
    }

    /** An option as the user would type it where these came from. */
    public String spell(String key, String value) {
        if (inLaw) {
            return key + "=" + value;
        }
        return value.equals("true") ? "--" + key : "--" + key + " " + value;
    }

    /** How to leave out the rows that have this cell. */
    public String leavingOut(String cell) {
        return spell("missing", cell) + " with " + spell("skip-missing", "true") + " leaves it out";
    }

    public @Nullable Charset encoding() {
        String name = given.get("encoding");
        try {
            return name == null ? null : Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new BadInput(spell("encoding", "'" + name + "'")
                    + " is not known; try utf-8, utf-16le, windows-1250, windows-1251 or shift_jis");
        }
    }

    /** The delimiters to choose among. */
    public List<Delimiter> delimiters() {
        String word = word("delimiter", List.of("comma", "semicolon", "tab", "pipe", "space", "none"));
        return word == null ? List.of(Delimiter.values()) : Delimiter.called(word);
    }

    /** The decimal mark, or 0. */
    public char decimal() {
        String word = word("decimal", List.of("point", "comma"));
        return word == null ? 0 : word.equals("point") ? '.' : ',';
    }

    public Timestamp.@Nullable Order dateOrder() {
        String word = word("date-order", List.of("dmy", "mdy", "ymd"));
        return word == null ? null : Timestamp.Order.valueOf(word.toUpperCase(Locale.ROOT));
    }

    /** The line of the column names: 0 if there is none, -1 if it is to be found. */
    public int headerLine() {
        String text = given.get("header-line");
        if (text != null && !text.matches("[0-9]{1,4}")) {
            throw new BadInput(
                    spell("header-line", "'" + text + "'") + " must be a line number up to 9999, or 0 for no header");
        }
        return text == null ? -1 : Integer.parseInt(text);
    }

    public @Nullable Unit timeUnit() {
        return unit("time-unit");
    }

    public @Nullable Unit sizeUnit() {
        return unit("size-unit");
    }

    public Durations.@Nullable TwoParts twoParts() {
        String word = word("durations", List.of("m:ss", "h:mm"));
        if (word == null) {
            return null;
        }
        return word.equals("m:ss") ? Durations.TwoParts.MINUTES_SECONDS : Durations.TwoParts.HOURS_MINUTES;
    }

    /** The cells that count as missing beside the usual ones. */
    public List<String> missing() {
        return repeated("missing").map(Cells::trim).toList();
    }

    public List<Condition> conditions() {
        return repeated("where").map(this::condition).toList();
    }

    /** An option that is any text, such as a column's name. */
    public @Nullable String text(String key) {
        return given.get(key);
    }

    public long seed() {
        try {
            return Long.parseLong(given.getOrDefault("seed", "1"));
        } catch (NumberFormatException e) {
            throw new BadInput(spell("seed", "'" + given.get("seed") + "'") + " must be a whole number");
        }
    }

    public boolean isTrue(String key) {
        return "true".equals(word(key, List.of("true", "false")));
    }

    /** Whether a row may meet the conditions, judged only by which of their values it has somewhere. */
    public boolean mayPass(Predicate<String> hasValue) {
        Map<String, Boolean> isMet = new HashMap<>();
        conditions().stream()
                .filter(each -> !each.negated() && !each.value().isEmpty())
                .forEach(each -> isMet.merge(each.column(), hasValue.test(each.value()), Boolean::logicalOr));
        return !isMet.containsValue(false);
    }

    private Stream<String> repeated(String key) {
        return Stream.ofNullable(given.get(key)).flatMap(values -> Arrays.stream(values.split("\n", -1)));
    }

    private Condition condition(String text) {
        int equals = text.indexOf('=');
        boolean negated = text.startsWith("!", equals - 1);
        String column = Cells.trim(text.substring(0, Math.max(0, negated ? equals - 1 : equals)));
        if (column.isEmpty()) {
            throw new BadInput(spell("where", Cells.shown(text)) + " must be COLUMN=VALUE, as in status=200");
        }
        return new Condition(column, Cells.trim(text.substring(equals + 1)), negated);
    }

    private @Nullable Unit unit(String key) {
        String word = word(key, Unit.DECIMAL.stream().map(Unit::symbol).toList());
        return word == null ? null : Unit.called(word);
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
