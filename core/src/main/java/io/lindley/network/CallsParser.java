package io.lindley.network;

import io.lindley.base.text.Numbers;
import io.lindley.base.text.Spelling;
import io.lindley.base.text.Units;
import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Distribution;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the text of {@link Calls}. Every refusal is an {@link IllegalArgumentException} that names the cause. */
final class CallsParser {
    static final int DEEPEST = 128;

    private static final double USUAL_BURST = 10;
    private static final List<String> WORDS = List.of("delay", "seq", "first", "choice", "all", "any", "spread", "try");
    private static final Pattern KEY = Pattern.compile("(?s)\\s*+([\\w-]++)\\s*+=(.*)");

    private final Function<String, Distribution> laws;

    CallsParser(Function<String, Distribution> laws) {
        this.laws = laws;
    }

    /** The arguments of one word: those without a name in order, and the others by name. */
    private record Arguments(String word, List<String> parts, Map<String, String> options) {
        Arguments allow(String... keys) {
            for (String key : options.keySet()) {
                if (!List.of(keys).contains(key)) {
                    throw new IllegalArgumentException(word + " has no option '" + key + "'"
                            + (keys.length == 0 ? "" : Spelling.hintOrList(key, List.of(keys))));
                }
            }
            return this;
        }

        String only(String example) {
            if (parts.size() != 1) {
                throw new IllegalArgumentException(
                        word + " takes one part, as in " + example + ", not " + parts.size());
            }
            return parts.get(0);
        }

        <T> Optional<T> get(String key, Function<String, T> reader) {
            try {
                return Optional.ofNullable(options.get(key)).map(reader);
            } catch (IllegalArgumentException bad) {
                throw key.equals("calls")
                        ? bad
                        : new IllegalArgumentException(word + "'s " + key + ": " + bad.getMessage(), bad);
            }
        }

        boolean cancels() {
            return get("cancel", CallsParser::truth).orElse(false);
        }
    }

    Calls expression(String written, int depth) {
        String text = written.strip();
        if (depth > DEEPEST) {
            throw new IllegalArgumentException("expressions are nested more than " + DEEPEST + " deep");
        }
        if (text.isEmpty()) {
            throw new IllegalArgumentException(
                    "an expression is empty; it needs a station's name, or a word such as seq");
        }
        int open = text.indexOf('(');
        if (open < 0) {
            if (text.contains(",")) {
                throw new IllegalArgumentException(
                        "'" + Names.shortened(text) + "' is a list; write seq(...) or all(...) round it");
            }
            return text.equals("fail") ? Calls.FAIL : Calls.visit(text);
        }
        Arguments given = arguments(text, open);
        // A station may have the name of a word, and is then told from it by having options alone.
        if (given.parts.isEmpty() && (!given.options.isEmpty() || !WORDS.contains(given.word))) {
            return visit(given, depth);
        }
        return switch (given.word) {
            case "delay" -> Calls.delay(law(given.allow().only("delay(0.05)")));
            case "seq" -> Calls.seq(parts(given.allow(), depth));
            case "first" -> Calls.first(parts(given.allow(), depth));
            case "choice" -> choice(given.allow(), depth);
            case "all" ->
                new Calls.AtOnce(List.of(parts(given.allow("cancel"), depth)), given.parts.size(), given.cancels());
            case "any" ->
                new Calls.AtOnce(
                        List.of(parts(given.allow("need", "cancel"), depth)),
                        given.get("need", CallsParser::whole).orElse(1),
                        given.cancels());
            case "spread" -> spread(given.allow("to", "need", "cancel"), depth);
            case "try" ->
                attempt(given.allow("timeout", "tries", "backoff", "growth", "budget", "burst", "cancel"), depth);
            default ->
                throw new IllegalArgumentException("there is no expression '" + Names.shortened(given.word) + "'"
                        + Spelling.hintOrList(given.word, WORDS));
        };
    }

    private static Arguments arguments(String text, int open) {
        Arguments given = new Arguments(text.substring(0, open).strip(), new ArrayList<>(), new LinkedHashMap<>());
        List<String> items = split(text, open);
        for (String item : items.size() == 1 && items.get(0).isBlank() ? List.<String>of() : items) {
            Matcher named = KEY.matcher(item);
            if (!named.matches()) {
                given.parts.add(item);
            } else if (given.options.put(named.group(1), named.group(2).strip()) != null) {
                throw new IllegalArgumentException(given.word + " has '" + named.group(1) + "' twice");
            }
        }
        return given;
    }

    /** The text between a bracket and its partner, cut at the commas outside further brackets and quoted values. */
    private static List<String> split(String text, int open) {
        List<String> items = new ArrayList<>();
        int start = open + 1;
        int depth = 0;
        char quote = 0;
        char previous = 0;
        for (int i = open; i < text.length(); i++) {
            char c = text.charAt(i);
            if (quote != 0) {
                quote = c == quote ? 0 : quote;
            } else if (previous == '=' && (c == '"' || c == '\'')) {
                quote = c;
            } else if (c == '(') {
                depth++;
            } else if (c == ',' && depth == 1) {
                items.add(text.substring(start, i));
                start = i + 1;
            } else if (c == ')' && --depth == 0) {
                if (i + 1 < text.length()) {
                    throw new IllegalArgumentException(
                            "'" + Names.shortened(text.substring(i + 1).strip()) + "' follows the closing bracket of "
                                    + Names.shortened(text.substring(0, open)));
                }
                items.add(text.substring(start, i));
                return items;
            }
            previous = Character.isWhitespace(c) ? previous : c;
        }
        throw new IllegalArgumentException(
                (quote != 0 ? "a quote" : "a bracket") + " is not closed in '" + Names.shortened(text) + "'");
    }

    private Calls[] parts(Arguments given, int depth) {
        return given.parts.stream().map(part -> expression(part, depth + 1)).toArray(Calls[]::new);
    }

    private Calls visit(Arguments given, int depth) {
        given.allow("service", "calls");
        return new Calls.Visit(
                given.word,
                given.get("service", this::law).orElse(null),
                given.get("calls", text -> expression(text, depth + 1)).orElse(null));
    }

    private Calls choice(Arguments given, int depth) {
        List<Double> weights = new ArrayList<>();
        List<Calls> parts = new ArrayList<>();
        for (String part : given.parts) {
            int colon = part.indexOf(':');
            if (colon < 0 || part.lastIndexOf('(', colon) >= 0) {
                throw new IllegalArgumentException("each part of a choice has a weight, as in 0.7:db, unlike '"
                        + Names.shortened(part.strip()) + "'");
            }
            weights.add(Units.share(part.substring(0, colon)));
            parts.add(expression(part.substring(colon + 1), depth + 1));
        }
        return new Calls.Choice(weights, parts);
    }

    private Calls spread(Arguments given, int depth) {
        if (!(expression(given.only("spread(shard)"), depth + 1) instanceof Calls.Visit visit)) {
            throw new IllegalArgumentException("spread takes the name of a station, as in spread(shard, to=3)");
        }
        Calls.Spread spread = new Calls.Spread(visit, 0, 0, given.cancels());
        spread = given.get("to", CallsParser::whole).map(spread::to).orElse(spread);
        return given.get("need", CallsParser::whole).map(spread::need).orElse(spread);
    }

    private Calls attempt(Arguments given, int depth) {
        if (given.options.containsKey("burst") && !given.options.containsKey("budget")) {
            throw new IllegalArgumentException("try's burst is the size of a budget's bucket, so it needs a budget");
        }
        double burst = given.get("burst", Numbers::parse).orElse(USUAL_BURST);
        return new Calls.Try(
                expression(given.only("try(db, timeout=0.5)"), depth + 1),
                given.get("timeout", this::law).orElse(null),
                given.get("tries", CallsParser::whole).orElse(1),
                given.get("backoff", this::law).orElse(null),
                given.get("growth", Numbers::parse).orElse(1.0),
                given.get("budget", Units::share)
                        .map(share -> new Calls.RetryBudget(share, burst))
                        .orElse(null),
                given.cancels());
    }

    /** A law, or a number for a fixed time. */
    private Distribution law(String text) {
        String law = text.strip();
        return law.isEmpty() || Character.isLetter(law.charAt(0)) ? laws.apply(law) : Deterministic.of(Units.time(law));
    }

    private static int whole(String text) {
        double value = Numbers.parse(text);
        if (value != (int) value) {
            throw new IllegalArgumentException("it must be a whole number below 2^31, not " + text);
        }
        return (int) value;
    }

    private static boolean truth(String text) {
        if (!text.equals("true") && !text.equals("false")) {
            throw new IllegalArgumentException("it is true or false, not '" + Names.shortened(text) + "'");
        }
        return text.equals("true");
    }
}
