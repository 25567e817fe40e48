package io.lindley.runner.input.source;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.layout.Header;
import io.lindley.runner.input.layout.TableOptions;
import io.lindley.runner.input.layout.TableRow;
import io.lindley.runner.input.text.TextLines;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The lines in which a regular expression is found, with its named groups as columns. RE2 takes linear time. */
final class PatternRows implements RowSource {
    private static final int LONGEST_PATTERN = 2000;

    /** RE2 writes out counted repeats, so nested ones multiply its size. */
    private static final double MOST_REPEATS = 10_000;

    private final String name;
    private final TextLines lines;
    private final Remarks remarks;
    private final String option;
    private final Matcher matcher;
    private final Header header;
    private final int[] groups;
    private int line;
    private boolean anyMatch;
    private String firstMiss = "";

    PatternRows(String name, TextLines lines, String regex, TableOptions options, Remarks remarks) {
        this.name = name;
        this.lines = lines;
        this.remarks = remarks;
        option = options.spell("pattern", Cells.shown(regex));
        Pattern pattern = compile(regex);
        Map<String, Integer> named = pattern.namedGroups();
        if (named.isEmpty()) {
            throw new BadInput(option + " has no named group; each column is one, as in (?<size>\\d+)");
        }
        List<String> names =
                named.keySet().stream().sorted(Comparator.comparing(named::get)).toList();
        header = new Header(0, names, false, true);
        groups = named.values().stream().mapToInt(Integer::intValue).sorted().toArray();
        matcher = pattern.matcher("");
    }

    @Override
    public Header header() {
        return header;
    }

    @Override
    public @Nullable TableRow next() {
        for (String text = lines.next(); text != null; text = lines.next()) {
            line++;
            if (text.isBlank()) {
                continue;
            }
            if (matcher.reset(text).find()) {
                anyMatch = true;
                List<String> cells = new ArrayList<>(groups.length);
                for (int group : groups) {
                    cells.add(Cells.trim(Objects.requireNonNullElse(matcher.group(group), "")));
                }
                return new TableRow(line, cells, false, false);
            }
            remarks.add("left out as not matching the pattern", line);
            firstMiss = firstMiss.isEmpty() ? "; line " + line + " is " + Cells.shown(text) : firstMiss;
        }
        if (!anyMatch) {
            throw new BadInput(name + " has no line that matches " + option + firstMiss);
        }
        return null;
    }

    private Pattern compile(String regex) {
        if (regex.length() > LONGEST_PATTERN) {
            throw new BadInput(option + " is longer than the limit of " + LONGEST_PATTERN + " characters");
        }
        if (repeats(regex) > MOST_REPEATS) {
            throw new BadInput(option + " nests counted repeats past the limit of " + (int) MOST_REPEATS + " in all");
        }
        try {
            return Pattern.compile(regex);
        } catch (PatternSyntaxException e) {
            throw new BadInput(option + " is not valid: " + e.getDescription() + " at " + Cells.shown(e.getPattern())
                    + ". The syntax is RE2's, which has no look-around and no back-references");
        }
    }

    /** A bound on how often any part is written out: the product of the counts that follow groups, times the largest other. */
    private static double repeats(String regex) {
        Matcher count = Pattern.compile("(\\)?)\\{(?:\\d*,)?(\\d+),?\\}").matcher(regex);
        double ofGroups = 1;
        double largest = 1;
        while (count.find()) {
            double times = Math.max(1, Double.parseDouble(count.group(2)));
            ofGroups *= count.group(1).isEmpty() ? 1 : times;
            largest = count.group(1).isEmpty() ? Math.max(largest, times) : largest;
        }
        return ofGroups * largest;
    }
}
