package io.lindley.runner.input.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.lindley.runner.error.BadInput;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The one place that opens users' text files. It undoes gzip, finds the encoding, drops byte-order marks and takes any
 * line end. The name {@code -} is standard input. Every failure is a {@link BadInput} that names the file.
 */
public final class TextFiles {
    private static final int BUFFER = 1 << 16;

    private TextFiles() {}

    /** The whole text, each line ended by {@code \n}. A warning says when the encoding had to be assumed. */
    public static String read(Path file, Consumer<String> warnings) {
        return read(file, null, warnings);
    }

    /** The whole text, in the given encoding unless the file starts with a byte-order mark. */
    public static String read(Path file, @Nullable Charset encoding, Consumer<String> warnings) {
        try (TextLines lines = lines(file, encoding, Limits.DOCUMENT, warnings)) {
            try {
                return joined(lines);
            } catch (OutOfMemoryError e) {
                lines.skipToEnd();
                throw e;
            }
        }
    }

    /** Whether the name stands for standard input. */
    public static boolean isStandardInput(Path file) {
        return file.toString().equals("-");
    }

    /** What messages call the file. */
    public static String name(Path file) {
        return isStandardInput(file) ? "standard input" : file.toString();
    }

    /** The bytes of a file, with gzip undone. The stream can be marked, so that its start can be looked at. */
    public static BufferedInputStream bytes(Path file, Limits limits) {
        try {
            BufferedInputStream bytes = new BufferedInputStream(open(file, limits), BUFFER);
            return startsWith(name(file), bytes, "\037\213") ? new BufferedInputStream(new GzipMembers(bytes)) : bytes;
        } catch (IOException e) {
            throw unreadable(name(file), e);
        }
    }

    /** Whether the next bytes are these, each written as one character. They stay unread. A failure closes the stream. */
    public static boolean startsWith(String name, BufferedInputStream bytes, String start) {
        try {
            bytes.mark(start.length());
            String found = new String(bytes.readNBytes(start.length()), ISO_8859_1);
            bytes.reset();
            return found.equals(start);
        } catch (IOException e) {
            close(name, bytes);
            throw unreadable(name, e);
        }
    }

    /** The lines of these bytes, which it then owns. */
    public static TextLines lines(
            String name, InputStream bytes, @Nullable Charset encoding, Limits limits, Consumer<String> warnings) {
        try {
            return new TextLines(name, new Decoder(name, bytes, encoding, limits, warnings), limits);
        } catch (IOException | BadInput e) {
            close(name, bytes);
            throw e instanceof IOException failure ? unreadable(name, failure) : (BadInput) e;
        }
    }

    static TextLines lines(Path file, @Nullable Charset encoding, Limits limits, Consumer<String> warnings) {
        return lines(name(file), bytes(file, limits), encoding, limits, warnings);
    }

    /** Closes what was opened to read the file of this name. */
    public static void close(String name, Closeable opened) {
        try {
            opened.close();
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    /** The refusal of a file whose reading failed. */
    public static BadInput unreadable(String name, IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return new BadInput(name + ": no such file");
        }
        if (cause instanceof AccessDeniedException) {
            return new BadInput(name + ": no permission to read it");
        }
        if (cause instanceof EOFException) {
            return new BadInput(name + ": the gzip data is cut short");
        }
        return new BadInput(name + " cannot be read: " + cause.getMessage());
    }

    private static String joined(TextLines lines) {
        StringBuilder text = new StringBuilder();
        for (String line = lines.next(); line != null; line = lines.next()) {
            text.append(line).append('\n');
        }
        return text.toString();
    }

    private static InputStream open(Path file, Limits limits) throws IOException {
        if (isStandardInput(file)) {
            return new Source(System.in, false);
        }
        if (Files.isDirectory(file)) {
            throw new BadInput(file + " is a directory, not a file");
        }
        limits.checkBytes(name(file), Files.size(file));
        return new Source(Files.newInputStream(file), true);
    }

    /** A stream that may be a pipe, and that may be somebody else's to close. */
    private static final class Source extends FilterInputStream {
        private final boolean owned;

        Source(InputStream in, boolean owned) {
            super(in);
            this.owned = owned;
        }

        /** A named pipe's channel throws when asked. */
        @Override
        public int available() {
            return 0;
        }

        @Override
        public void close() throws IOException {
            if (owned) {
                super.close();
            }
        }
    }
}
