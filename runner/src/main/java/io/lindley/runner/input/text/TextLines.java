package io.lindley.runner.input.text;

import io.lindley.runner.error.BadInput;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of a text file. Unlike a BufferedReader, it refuses an endless line before it has filled the heap. */
public final class TextLines implements AutoCloseable {
    private static final String BYTE_ORDER_MARK = "\uFEFF";
    private static final String DOS_END_OF_FILE = "\032";
    private static final Pattern COLOUR = Pattern.compile("\033\\[[0-9;]*+[mK]");

    private final String name;
    private final Decoder decoder;
    private final Limits limits;
    private final char[] buffer = new char[1 << 14];
    private final StringBuilder partial = new StringBuilder();
    private int position;
    private int end;
    private int number;
    private boolean afterReturn;

    TextLines(String name, Decoder decoder, Limits limits) {
        this.name = name;
        this.decoder = decoder;
        this.limits = limits;
    }

    /** The next line without its LF, CRLF or CR, or null after the last. */
    public @Nullable String next() {
        partial.setLength(0);
        while (position < end || refill()) {
            if (afterReturn) {
                afterReturn = false;
                if (buffer[position] == '\n') {
                    position++;
                    continue;
                }
            }
            int start = position;
            position = endOfLine(start);
            int length = position - start;
            if (partial.length() + length > limits.lineLength()) {
                throw refusal("longer than the limit of " + limits.lineLength() + " characters");
            }
            if (position == end) {
                partial.append(buffer, start, length);
                continue;
            }
            afterReturn = buffer[position++] == '\r';
            return counted(
                    partial.isEmpty()
                            ? new String(buffer, start, length)
                            : partial.append(buffer, start, length).toString());
        }
        return partial.isEmpty() || DOS_END_OF_FILE.contentEquals(partial) ? null : counted(partial.toString());
    }

    /** The next line without the codes that colour it on a terminal. */
    public @Nullable String nextPlain() {
        String line = next();
        return line == null || line.indexOf('\033') < 0
                ? line
                : COLOUR.matcher(line).replaceAll("");
    }

    /** The first few thousand characters, which stay unread. It is called before any line is taken. */
    public String start() {
        if (end == 0 && refill() && buffer[0] == BYTE_ORDER_MARK.charAt(0)) {
            position++;
        }
        return COLOUR.matcher(new String(buffer, position, end - position)).replaceAll("");
    }

    /** Takes characters without regard to lines, for a format that may be all on one. Returns -1 at the end. */
    public int read(char[] into, int offset, int length) {
        if (position == end && !refill()) {
            return -1;
        }
        int count = Math.min(length, end - position);
        for (int i = 0; i < count; i++) {
            into[offset + i] = buffer[position++];
            number += into[offset + i] == '\n' ? 1 : 0;
        }
        limits.checkLines(name, number);
        return count;
    }

    /**
     * Runs through the rest of the file without keeping it. When the heap has filled, this tells a file that is past a
     * limit, and so would be refused anyway, from one that only needs more memory. Returns the number
     * of its lines.
     */
    public int skipToEnd() {
        partial.setLength(0);
        partial.trimToSize();
        while (position < end || refill()) {
            char c = buffer[position++];
            if (c == '\r' || (c == '\n' && !afterReturn)) {
                limits.checkLines(name, ++number);
            }
            afterReturn = c == '\r';
        }
        return number;
    }

    @Override
    public void close() {
        TextFiles.close(name, decoder);
    }

    private int endOfLine(int start) {
        for (int i = start; i < end; i++) {
            char c = buffer[i];
            if (c == '\n' || c == '\r') {
                return i;
            }
            if (c == 0) {
                throw refusal("a zero byte, so this is not a text file");
            }
        }
        return end;
    }

    private String counted(String line) {
        limits.checkLines(name, ++number);
        // Files that were joined end to end have a mark at the start of each part.
        return line.startsWith(BYTE_ORDER_MARK) ? line.substring(1) : line;
    }

    private boolean refill() {
        try {
            position = 0;
            end = Math.max(0, decoder.read(buffer));
            return end > 0;
        } catch (CharacterCodingException e) {
            throw refusal("bytes that are not " + decoder.charset());
        } catch (IOException e) {
            throw TextFiles.unreadable(name, e);
        }
    }

    private BadInput refusal(String reason) {
        return new BadInput(name + ", line " + (number + 1) + ": " + reason);
    }
}
