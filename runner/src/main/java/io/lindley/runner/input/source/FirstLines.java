package io.lindley.runner.input.source;

import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.layout.Delimiter;
import io.lindley.runner.input.layout.RowSplitter;
import io.lindley.runner.input.layout.TableOptions;
import io.lindley.runner.input.layout.Wanted;
import io.lindley.runner.input.text.TextLines;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of a text, of which the first are read ahead so that the text's form can be found from them. */
final class FirstLines {
    static final int ENOUGH_LINES = 100;
    private static final int ENOUGH_CHARACTERS = 1 << 18;
    private static final int MOST_CHARACTERS = 1 << 22;
    private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=([,;|\t ])\"?[,;\t]*");

    /** The start of a line in the Common Log Format: a host, an identity, a user and a date. */
    private static final Pattern COMMON_LOG = Pattern.compile("(\\S++ \\S++ )([^\\[\"]{1,200}?)( \\[\\d\\d/\\w{3}/)");

    private final TextLines rest;
    private final boolean isCommonLog;
    private final List<String> ahead = new ArrayList<>();
    private final List<String> telling = new ArrayList<>();
    private final List<Delimiter> delimiters;
    private int position;

    FirstLines(String name, TextLines lines, Wanted wanted, TableOptions options) {
        rest = lines;
        readAhead(options);
        if (ahead.stream().allMatch(line -> Cells.trim(line).isEmpty())) {
            throw new BadInput(name + (lines.next() == null ? " is empty" : " starts with millions of blanks"));
        }
        if (ahead.get(0).matches("\\s*<[?!].*")) {
            throw new BadInput(name + " looks like XML or HTML, not a table; export it as CSV, or read its lines with "
                    + options.spell("pattern", "REGEX"));
        }
        // Other formats have more fields before the date, so it must be in column 4 of some line, or be wanted there.
        boolean wantsFourth = wanted.values().contains("4");
        isCommonLog = telling.stream()
                .map(COMMON_LOG::matcher)
                .anyMatch(line -> line.lookingAt() && line.group(2).matches(wantsFourth ? "\\S+|\\D+" : "\\S+"));
        ahead.replaceAll(this::withUserQuoted);
        telling.replaceAll(this::withUserQuoted);
        delimiters = declaredAmong(options.delimiters());
    }

    /** The first lines, and later ones that may meet the user's conditions. Those in between are blanked. */
    List<String> telling() {
        return telling;
    }

    /** The delimiters that the user and the file allow. */
    List<Delimiter> delimiters() {
        return delimiters;
    }

    /** The next line, starting from the file's first; null after the last. */
    @Nullable
    String next() {
        if (position < ahead.size()) {
            return ahead.get(position++);
        }
        String line = rest.nextPlain();
        return line == null ? null : withUserQuoted(line);
    }

    /** Web servers write a user's name unquoted, even if it has a space. */
    private String withUserQuoted(String line) {
        Matcher start = isCommonLog ? COMMON_LOG.matcher(line) : null;
        return start != null && start.lookingAt() && start.group(2).contains(" ")
                ? start.replaceFirst("$1\"$2\"$3")
                : line;
    }

    /** Reads until enough lines hold something and may meet the conditions; fewer if they are very long. */
    private void readAhead(TableOptions options) {
        int headerLine = options.headerLine();
        int filled = 0;
        int passing = 0;
        long characters = 0;
        while (passing < ENOUGH_LINES && characters < (passing < 3 ? MOST_CHARACTERS : ENOUGH_CHARACTERS)) {
            String line = rest.nextPlain();
            if (line == null) {
                break;
            }
            ahead.add(line);
            characters += line.length() + 1;
            boolean counts =
                    !line.isBlank() && RowSplitter.commentMark(line, Delimiter.NONE) == 0 && ahead.size() > headerLine;
            boolean passes = counts && options.mayPass(line::contains);
            telling.add(passes || filled < ENOUGH_LINES ? line : "");
            filled += counts ? 1 : 0;
            passing += passes ? 1 : 0;
        }
    }

    /** Excel's first line {@code sep=;} names the delimiter, and is then blanked so that lines keep their numbers. */
    private List<Delimiter> declaredAmong(List<Delimiter> allowed) {
        Matcher declared = SEP_LINE.matcher(ahead.get(0));
        if (!declared.matches()) {
            return allowed;
        }
        char symbol = declared.group(1).charAt(0);
        ahead.set(0, "");
        telling.set(0, "");
        List<Delimiter> both = allowed.stream().filter(d -> d.symbol == symbol).toList();
        return both.isEmpty() ? allowed : both;
    }
}
