package io.lindley.runner.input.layout;

import java.util.Arrays;
import java.util.List;

/** What separates the cells of a row. Where several explain a file equally well, the earliest is taken. */
public enum Delimiter {
    TAB("tab", '\t'),
    SEMICOLON("semicolon", ';'),
    PIPE("pipe", '|'),
    COMMA("comma", ','),
    /** Any run of blanks, except inside a date with its time. */
    SPACE_AROUND_DATES("space", ' '),
    /** Any run of blanks. */
    SPACE("space", ' '),
    /** Any run of blanks, except inside phrases such as May 13 18:17:03 or 1.5 s. */
    SPACE_AROUND_PHRASES("space", ' '),
    /** Two blanks or more, as between aligned columns whose names have spaces. */
    WIDE_SPACE("space", ' '),
    /** Each line is one cell. */
    NONE("none", '\n');

    public final String word;
    public final char symbol;

    Delimiter(String word, char symbol) {
        this.word = word;
        this.symbol = symbol;
    }

    static List<Delimiter> called(String word) {
        return Arrays.stream(values()).filter(d -> d.word.equals(word)).toList();
    }

    public boolean isSpace() {
        return symbol == ' ';
    }

    /** Whether a cell ends at this position of the text. */
    boolean isAt(String text, int position) {
        char c = text.charAt(position);
        if (this == WIDE_SPACE && c == ' ') {
            return position + 1 == text.length() || text.charAt(position + 1) == ' ';
        }
        return c == symbol || (c == '\t' && isSpace());
    }
}
