package io.lindley.runner.input.source;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.layout.Header;
import io.lindley.runner.input.layout.Remarks;
import io.lindley.runner.input.layout.TableOptions;
import io.lindley.runner.input.layout.TableRow;
import io.lindley.runner.input.text.TextLines;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The records in which a regular expression is found, with its named groups as columns. A record is a line, or the
 * shortest run of lines that matches if the pattern spans lines. RE2 takes linear time.
 */
final class PatternRows implements RowSource {
    private static final int LONGEST_PATTERN = 2000;

    /** RE2 writes out counted repeats, so nested ones multiply its size. */
    private static final double MOST_REPEATS = 10_000;

    /** The most lines of a record, and of those that show whether the pattern spans lines. */
    private static final int MOST_LINES = 100;

    private final String name;
    private final Supplier<@Nullable String> lines;
    private final Deque<String> ahead = new ArrayDeque<>();
    private final Deque<String> run = new ArrayDeque<>();
    private final boolean spansLines;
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
        boolean namesColours = regex.matches("(?is).*(x\\{?1b|\\\\033|\033|[0-9]m).*");
        this.lines = namesColours ? lines::next : lines::nextPlain;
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
        Stream.generate(this.lines)
                .limit(MOST_LINES)
                .takeWhile(Objects::nonNull)
                .forEachOrdered(ahead::add);
        // A pattern may also reach the next line by \s or the like, which shows in that no single line matches.
        spansLines =
                regex.replaceAll("\\[\\^[^]]*]|\\\\\\\\", "").matches("(?s).*(\\\\n|\n|\\(\\?[a-z]*s|\\[\\\\s\\\\S]).*")
                        || (ahead.stream().noneMatch(text -> matcher.reset(text).find()) && matches(ahead));
    }

    @Override
    public Header header() {
        return header;
    }

    @Override
    public @Nullable TableRow next() {
        for (String text = nextLine(); text != null; text = nextLine()) {
            line++;
            run.add(text);
            if (spansLines
                    ? matches(run)
                    : !text.isBlank() && matcher.reset(text).find()) {
                return record();
            }
            while (run.size() >= (spansLines ? MOST_LINES : 1)) {
                leaveOutFirst();
            }
        }
        while (!run.isEmpty()) {
            leaveOutFirst();
        }
        if (!anyMatch) {
            throw new BadInput(name + " has no line that matches " + option + firstMiss);
        }
        return null;
    }

    private @Nullable String nextLine() {
        return ahead.isEmpty() ? lines.get() : ahead.poll();
    }

    private boolean matches(Collection<String> texts) {
        return matcher.reset(String.join("\n", texts) + "\n").find();
    }

    /** The row of the latest match in the run, so that a record which was cut short lends nothing to the next. */
    private TableRow record() {
        anyMatch = true;
        String text = String.join("\n", run);
        List<String> cells;
        int start;
        do {
            cells = IntStream.of(groups)
                    .mapToObj(group -> Cells.trim(Objects.requireNonNullElse(matcher.group(group), "")))
                    .toList();
            start = matcher.start();
        } while (text.indexOf('\n', start) >= 0 && matcher.find(text.indexOf('\n', start) + 1));
        for (int at = text.indexOf('\n'); at >= 0 && at < start; at = text.indexOf('\n', at + 1)) {
            leaveOutFirst();
        }
        TableRow row = new TableRow(line - run.size() + 1, cells, false, false);
        run.clear();
        return row;
    }

    private void leaveOutFirst() {
        int number = line - run.size() + 1;
        String text = run.remove();
        if (!text.isBlank()) {
            remarks.add("left out as not matching the pattern", number);
            firstMiss = firstMiss.isEmpty() ? "; line " + number + " is " + Cells.shown(text) : firstMiss;
        }
    }

    private Pattern compile(String regex) {
        if (regex.length() > LONGEST_PATTERN) {
            throw new BadInput(option + " is longer than the limit of " + LONGEST_PATTERN + " characters");
        }
        if (repeats(regex) > MOST_REPEATS) {
            throw new BadInput(option + " nests counted repeats past the limit of " + (int) MOST_REPEATS + " in all");
        }
        try {
            return Pattern.compile(regex, Pattern.MULTILINE);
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
