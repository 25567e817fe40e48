package io.lindley.runner.input.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.lindley.runner.error.BadInput;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Bytes to characters. A byte-order mark decides the encoding; then the user's word; then the zero bytes of UTF-16.
 * Anything else is UTF-8, in which bytes that cannot be UTF-8 are read as Windows-1252, with a warning.
 */
final class Decoder implements Closeable {
    /** What a file is, by a pattern of its first bytes. */
    private static final Map<String, String> OTHER_FORMATS = Map.of(
            "\0\0\0\0.[3-9]\\.\\d+\\.",
                    "Gatling's binary log; convert it to text or CSV, or record with a Gatling that writes text, such as 3.11",
            "PK\3\4", "a zip archive or an Excel workbook, not text",
            "\320\317\021\340", "an old or encrypted Excel workbook; save it as .xlsx or CSV",
            "PAR1\025", "a Parquet file; export it as CSV",
            "\3757zXZ", "compressed with xz; unpack it or use gzip",
            "BZh91AY", "compressed with bzip2; unpack it or use gzip",
            "\\(\265/\375", "compressed with zstd; unpack it or use gzip");

    private final String name;
    private final InputStream in;
    private final Limits limits;
    private final Consumer<String> warnings;
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).limit(0);
    private final CharsetDecoder decoder;
    private final boolean assumed;
    private boolean usedCodePage;
    private long total;
    private boolean ended;

    Decoder(String name, InputStream in, @Nullable Charset given, Limits limits, Consumer<String> warnings)
            throws IOException {
        this.name = name;
        this.in = in;
        this.limits = limits;
        this.warnings = warnings;
        refill();
        String start = new String(bytes.array(), 0, Math.min(bytes.limit(), 512), ISO_8859_1);
        OTHER_FORMATS.forEach((magic, what) -> {
            if (start.matches("(?s)" + magic + ".*")) {
                throw new BadInput(name + " is " + what);
            }
        });
        Charset known = marked(start);
        if (known == null) {
            known = given != null ? given : unmarkedUtf16(start);
        }
        assumed = known == null;
        decoder = (known == null ? UTF_8 : known).newDecoder();
    }

    /**
     * Fills the start of the array and returns the count, or -1 at the end. What precedes bytes that cannot be decoded
     * is delivered first, so that the caller knows their line.
     */
    int read(char[] into) throws IOException {
        CharBuffer chars = CharBuffer.wrap(into);
        while (true) {
            CoderResult result = decoder.decode(bytes, chars, ended);
            if (result.isError() && assumed && chars.hasRemaining()) {
                chars.put(fromCodePage(bytes.get()));
            } else if (chars.position() > 0) {
                return chars.position();
            } else if (result.isError()) {
                result.throwException();
            } else if (ended) {
                return -1;
            } else {
                refill();
            }
        }
    }

    Charset charset() {
        return decoder.charset();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private void refill() throws IOException {
        bytes.compact();
        int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < bytes.remaining();
        bytes.position(bytes.position() + count).flip();
        total += count;
        limits.checkBytes(name, total);
    }

    private char fromCodePage(byte code) {
        if (!usedCodePage) {
            usedCodePage = true;
            warnings.accept(name + " is not UTF-8, and was read as Windows-1252");
        }
        return new String(new byte[] {code}, Charset.forName("windows-1252")).charAt(0);
    }

    private static @Nullable Charset marked(String start) {
        return Stream.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE", "UTF-8")
                .map(Charset::forName)
                .filter(charset -> start.startsWith(new String("\uFEFF".getBytes(charset), ISO_8859_1)))
                .findFirst()
                .orElse(null);
    }

    /** In UTF-16 the high byte of every digit, delimiter and Latin letter is zero. */
    private static @Nullable Charset unmarkedUtf16(String start) {
        int[] zeros = new int[2];
        for (int i = 0; i < start.length(); i++) {
            zeros[i % 2] += start.charAt(i) == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) <= start.length() / 4) {
            return null;
        }
        return zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE;
    }
}
