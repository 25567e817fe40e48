package io.lindley.runner.output;

import java.io.IOException;
import java.io.Writer;
import java.util.regex.Pattern;

/** Passes text on without the characters that a terminal would obey, other than tabs and line ends. */
public final class ControlFilter extends Writer {
    /** Control characters, and those that change the direction of the text after them or break its line. */
    static final String OBEYED = "[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069\\u2028\\u2029]";

    private static final Pattern CONTROL = Pattern.compile("[" + OBEYED + "&&[^\\t\\n\\r]]");

    private final Writer target;

    public ControlFilter(Writer target) {
        this.target = target;
    }

    static String filtered(String text) {
        return CONTROL.matcher(text).replaceAll("?");
    }

    @Override
    public void write(char[] text, int start, int length) throws IOException {
        target.write(filtered(new String(text, start, length)));
    }

    @Override
    public void flush() throws IOException {
        target.flush();
    }

    @Override
    public void close() throws IOException {
        target.close();
    }
}
