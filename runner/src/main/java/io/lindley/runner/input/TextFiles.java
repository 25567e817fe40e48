package io.lindley.runner.input;

import io.lindley.runner.error.BadInput;
import java.io.BufferedInputStream;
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
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The one place that opens users' text files. It undoes gzip, finds the encoding, drops byte-order marks and takes any
 * line end. The name {@code -} is standard input. Every failure is a {@link BadInput} that names the file.
 */
public final class TextFiles {
    /** For a file that is held whole, which may be all on one line, as JSON often is. */
    static final Limits DOCUMENT = new Limits(128L << 20, 128 << 20, 50_000_000);

    /** For a file that is read a line at a time. */
    static final Limits TABLE = new Limits(4L << 30, 1 << 20, 50_000_000);

    private static final int BUFFER = 1 << 16;

    /** The most bytes (after gzip is undone), characters on a line, and lines. */
    record Limits(long bytes, int lineLength, int lines) {}

    private TextFiles() {}

    /** The whole text, each line ended by {@code \n}. A warning says when the encoding had to be assumed. */
    public static String read(Path file, Consumer<String> warnings) {
        return read(file, null, warnings);
    }

    /** The whole text, in the given encoding unless the file starts with a byte-order mark. */
    public static String read(Path file, @Nullable Charset encoding, Consumer<String> warnings) {
        try (TextLines lines = lines(file, encoding, DOCUMENT, warnings)) {
            StringBuilder text = new StringBuilder();
            for (String line = lines.next(); line != null; line = lines.next()) {
                text.append(line).append('\n');
            }
            return text.toString();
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

    static TextLines lines(Path file, @Nullable Charset encoding, Limits limits, Consumer<String> warnings) {
        String name = name(file);
        try {
            InputStream source = open(file, limits);
            try {
                return new TextLines(name, new Decoder(name, unzipped(source), encoding, limits, warnings), limits);
            } catch (IOException | BadInput e) {
                source.close();
                throw e;
            }
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    static BadInput unreadable(String name, IOException cause) {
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

    static BadInput tooLarge(String name, Limits limits) {
        return new BadInput(name + " is larger than the limit of " + (limits.bytes() >> 20) + " MiB");
    }

    private static InputStream open(Path file, Limits limits) throws IOException {
        if (isStandardInput(file)) {
            return new Source(System.in, false);
        }
        if (Files.isDirectory(file)) {
            throw new BadInput(file + " is a directory, not a file");
        }
        if (Files.size(file) > limits.bytes()) {
            throw tooLarge(name(file), limits);
        }
        return new Source(Files.newInputStream(file), true);
    }

    private static InputStream unzipped(InputStream source) throws IOException {
        InputStream bytes = new BufferedInputStream(source, BUFFER);
        bytes.mark(2);
        boolean gzip = bytes.read() == 0x1f && bytes.read() == 0x8b;
        bytes.reset();
        return gzip ? new GZIPInputStream(bytes, BUFFER) : bytes;
    }

    /** A stream that may be a pipe, and that may be somebody else's to close. */
    private static final class Source extends FilterInputStream {
        private final boolean owned;

        Source(InputStream in, boolean owned) {
            super(in);
            this.owned = owned;
        }

        /**
         * GZIPInputStream looks for a further member only if bytes are available, so it would end early on a slow pipe.
         * And a named pipe's channel throws when asked.
         */
        @Override
        public int available() {
            return 1;
        }

        @Override
        public void close() throws IOException {
            if (owned) {
                super.close();
            }
        }
    }
}
