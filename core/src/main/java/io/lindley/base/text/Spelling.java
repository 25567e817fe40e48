package io.lindley.base.text;

import java.util.Collection;
import java.util.Locale;

/** Suggestions for misspelt names. */
public final class Spelling {
    private Spelling() {}

    /** {@code "; did you mean 'x'?"} if a known name is near the word, else nothing. */
    public static String hint(String word, Collection<String> known) {
        String typed = word.toLowerCase(Locale.ROOT);
        String hint = "";
        double best = Math.max(1, typed.length() / 3) + 1;
        for (String name : known) {
            String lower = name.toLowerCase(Locale.ROOT);
            if (typed.length() > 2 * lower.length() + 16) {
                continue;
            }
            double distance = distance(typed, lower);
            // A shared beginning is a weaker sign than one slip, and a stronger one than two.
            if (Math.min(typed.length(), lower.length()) >= 3 && (lower.startsWith(typed) || typed.startsWith(lower))) {
                distance = Math.min(distance, 1.5);
            }
            if (distance < best) {
                best = distance;
                hint = "; did you mean '" + name + "'?";
            }
        }
        return hint;
    }

    /** The hint if there is one, else the list of known names. */
    public static String hintOrList(String word, Collection<String> known) {
        String hint = hint(word, known);
        return hint.isEmpty() ? "; choose from " + String.join(", ", known) : hint;
    }

    /** Edit distance, in which swapping two neighbours is one edit. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
