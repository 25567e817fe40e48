package io.lindley.runner.input.table;

import io.lindley.base.text.Unit;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the name of a column says of its content. */
public final class ColumnNames {
    /** What a column is for, with the words that say so. */
    public enum Role {
        START("start started begin arrival arrivals arrive arrived submit submitted submission timestamp stamp ts date "
                + "datetime epoch when created received enqueued queued release beginn ankunft datum zeitstempel "
                + "uhrzeit debut arrivee inicio llegada fecha"),
        END("end ended finish finished stop stopped complete completed completion depart departure departed done exit "
                + "closed until ende fin"),
        GAP("gap gaps interarrival interarrivals iat"),
        SIZE(
                "size sizes duration dur elapsed latency service work run exec execution processing response resp taken took "
                        + "rt delay wait demand burst cpu wall talk handle app req request dauer grosse duree duracion"),
        /** Times of either kind: "time" is an instant beside a size, and a size beside a timestamp. */
        TIME("time times t at clock zeit temps heure tiempo hora"),
        /** Amounts that are a size if nothing else is. */
        AMOUNT("value bytes tokens length cost amount weight"),
        /** Numbers that only count, name or sort the rows. */
        ID("id index idx no nr row seq job customer status code port pid priority"),
        NONE("");

        private final String words;

        Role(String words) {
            this.words = " " + words + " ";
        }

        private boolean has(String word) {
            return words.contains(" " + word + " ");
        }
    }

    private ColumnNames() {}

    /** The last word that tells decides, so that "service start" is an instant and "start delay" is not. */
    public static Role role(Column column) {
        if (column.name().isEmpty()) {
            return Role.NONE;
        }
        List<String> words = words(column.name());
        String joined = String.join(" ", words);
        if (joined.contains("inter arrival") || words.contains("between")) {
            return Role.GAP;
        }
        if (joined.matches("((time|date|check|clock) ?)?(in|from|enter|entry|open|opened)")) {
            return Role.START;
        }
        if (joined.matches("((time|date|check|clock) )?(out|to|leave|left|close)|checkout")) {
            return Role.END;
        }
        if (joined.startsWith("time to ")) {
            return Role.SIZE;
        }
        boolean timed = words.stream().anyMatch(Role.TIME::has);
        for (int i = words.size() - 1; i >= 0; i--) {
            String word = words.get(i);
            // As in "starttime" and "runtime".
            String stem = word.length() > 4 ? word.replaceFirst("(time|date|zeit)$", "") : word;
            for (Role role : Role.values()) {
                boolean outranked = role == Role.TIME || (timed && (role == Role.ID || role == Role.AMOUNT));
                if (!outranked && !stem.isEmpty() && (role.has(word) || role.has(stem))) {
                    return role == Role.ID && i < words.size() - 1 ? Role.NONE : role;
                }
            }
            if (Set.of("count", "type", "class").contains(word)) {
                return Role.NONE;
            }
        }
        return timed ? Role.TIME : Role.NONE;
    }

    /** The unit that the name ends in, as in latency_ms or "wait (min)"; or null. */
    static @Nullable Unit unit(Column column) {
        List<String> words = words(column.name());
        if (words.isEmpty() || words.contains("per")) {
            return null;
        }
        String last = words.get(words.size() - 1);
        boolean bracketed = column.name().endsWith(")") || column.name().endsWith("]");
        // These are also a minimum, metres, a date and the like.
        boolean doubtful = Set.of("m", "h", "d", "day", "hour", "minute").contains(last)
                || (last.equals("s") && words.size() == 1)
                || (last.equals("min") && !words.contains("duration"));
        return doubtful && !bracketed ? null : Unit.called(last);
    }

    /** The words of a name in lower case and without accents, however they were joined. */
    private static List<String> words(String name) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replace("\u00df", "ss");
        return Arrays.stream(plain.split("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})"))
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }
}
