package io.lindley.base.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The text {@code name(key=value,...)}, in which laws, disciplines and batches are written. A value in single or double
 * quotes may hold commas, and a value may be another call, which {@link #text} gives as it was typed. Every refusal is an {@link IllegalArgumentException} that names the cause.
 */
public final class Call {
    private static final int DEEPEST = 16;

    private final String name;
    private final List<String> arguments = new ArrayList<>();
    private final Map<String, List<String>> values = new LinkedHashMap<>();
    private final List<String> unnamed = new ArrayList<>();

    private Call(String name) {
        this.name = name.strip().toLowerCase(Locale.ROOT);
    }

    public static Call parse(String text) {
        String call = text.strip();
        int open = call.indexOf('(');
        if (open < 0) {
            return new Call(call);
        }
        if (!call.endsWith(")")) {
            throw new IllegalArgumentException("'" + call + "' does not end with a closing bracket");
        }
        Call parsed = new Call(call.substring(0, open));
        String inside = call.substring(open + 1, call.length() - 1);
        // A lone bracket, as in a file's name, is plain text.
        parsed.arguments.addAll(
                split(inside, true).orElseGet(() -> split(inside, false).orElseThrow()));
        parsed.arguments.forEach(parsed::add);
        return parsed;
    }

    /** Splits at the commas outside quotes and, if nested, outside brackets. Empty if those brackets do not pair. */
    private static Optional<List<String>> split(String arguments, boolean nested) {
        List<String> parts = new ArrayList<>();
        int start = 0;
        int depth = 0;
        char quote = 0;
        char previous = 0;
        for (int i = 0; i < arguments.length() && depth >= 0; i++) {
            char c = arguments.charAt(i);
            if (quote != 0) {
                quote = c == quote ? 0 : quote;
            } else if (previous == '=' && (c == '"' || c == '\'')) {
                quote = c;
            } else if (nested && (c == '(' || c == ')')) {
                depth += c == '(' ? 1 : -1;
            } else if (c == ',' && depth == 0) {
                parts.add(arguments.substring(start, i));
                start = i + 1;
            }
            if (depth > DEEPEST) {
                throw new IllegalArgumentException("brackets are nested more than " + DEEPEST + " deep");
            }
            previous = c == ' ' ? previous : c;
        }
        if (quote != 0) {
            throw new IllegalArgumentException("a quote is not closed in '" + arguments + "'");
        }
        parts.add(arguments.substring(start));
        parts.removeIf(String::isBlank);
        return depth == 0 ? Optional.of(parts) : Optional.empty();
    }

    private void add(String argument) {
        int equals = argument.indexOf('=');
        if (equals < 0 || argument.lastIndexOf('(', equals) >= 0) {
            unnamed.add(argument);
            return;
        }
        String key = argument.substring(0, equals).strip().toLowerCase(Locale.ROOT);
        String value = argument.substring(equals + 1).strip();
        if (value.matches("(?s)\".*\"|'.*'")) {
            value = value.substring(1, value.length() - 1);
        }
        values.computeIfAbsent(key, first -> new ArrayList<>()).add(value);
    }

    public String name() {
        return name;
    }

    /** Takes the first argument that has no name, such as the law in {@code shift(LAW,by=1)}. Call it before {@link #allow}. */
    public String operand(String example) {
        if (unnamed.isEmpty()) {
            throw new IllegalArgumentException(name + " needs something to act on, as in " + example);
        }
        return unnamed.remove(0);
    }

    /** Refuses unnamed parameters, showing the example of the named form, and any key but these. */
    public Call allow(String example, String... keys) {
        if (!unnamed.isEmpty()) {
            throw new IllegalArgumentException("parameters are named, as in " + example);
        }
        for (String key : values.keySet()) {
            if (!List.of(keys).contains(key)) {
                String hint = Spelling.hint(key, List.of(keys));
                throw new IllegalArgumentException(name + " has no parameter '" + key + "'"
                        + (hint.isEmpty() ? "; it is written as in " + example : hint));
            }
        }
        return this;
    }

    /** The text of each argument, named or not, in the order given. */
    public List<String> arguments() {
        return List.copyOf(arguments);
    }

    /** The keys, in the order given. */
    public List<String> keys() {
        return List.copyOf(values.keySet());
    }

    public boolean has(String key) {
        return values.containsKey(key);
    }

    /** Which of two keys was given, when exactly one must be. */
    public String either(String first, String second) {
        return oneOf(first, second);
    }

    /** Which of some keys was given, when exactly one must be. */
    public String oneOf(String... keys) {
        List<String> given = Stream.of(keys).filter(this::has).toList();
        if (given.size() != 1) {
            List<String> named = given.isEmpty() ? List.of(keys) : given;
            throw new IllegalArgumentException(name + " needs '" + String.join("' or '", named) + "'"
                    + (given.isEmpty() ? "" : given.size() == 2 ? ", not both" : ", not all"));
        }
        return given.get(0);
    }

    /** The value of a key that must be given once. */
    public String text(String key) {
        List<String> given = texts(key);
        if (given.size() != 1) {
            throw new IllegalArgumentException(
                    name + (given.isEmpty() ? " needs '" + key + "'" : " has '" + key + "' twice"));
        }
        return given.get(0);
    }

    /** The values of a key that may be repeated. */
    public List<String> texts(String key) {
        return List.copyOf(values.getOrDefault(key, List.of()));
    }

    /** The key's value as a finite number. */
    public double number(String key) {
        return read(key, Numbers::parse);
    }

    /** The key's value as a time, which may have a unit. */
    public double time(String key) {
        return read(key, Units::time);
    }

    /** The key's value as a rate, which may have a unit. */
    public double rate(String key) {
        return read(key, Units::rate);
    }

    private double read(String key, ToDoubleFunction<String> parser) {
        String text = text(key);
        try {
            return parser.applyAsDouble(text);
        } catch (IllegalArgumentException notANumber) {
            throw new IllegalArgumentException(name + "'s " + key + ": " + notANumber.getMessage(), notANumber);
        }
    }

    /** The key's value as a whole number. */
    public int whole(String key) {
        double value = number(key);
        if (value != (int) value) {
            throw new IllegalArgumentException(
                    name + "'s " + key + " must be a whole number below 2^31, not " + text(key));
        }
        return (int) value;
    }
}
