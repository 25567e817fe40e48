package io.lindley.runner.output;

import java.io.IOException;
import java.io.Writer;
import java.util.regex.Pattern;

/** Passes text on without the characters that a terminal would obey, other than tabs and line ends. */
public final class ControlFilter extends Writer {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\t\\n\\r]]");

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
