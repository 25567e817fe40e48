package io.lindley.runner.input.text;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The content of a gzip file's members, one after another. The JDK's reader does not serve: it takes a damaged header
 * of a later member for the end of the file. Zeros and blanks after a member are padding.
 */
final class GzipMembers extends InputStream {
    private final BufferedInputStream zipped;
    private @Nullable InputStream member;

    GzipMembers(BufferedInputStream zipped) {
        this.zipped = zipped;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        while (true) {
            if (member == null) {
                if (!skipPadding()) {
                    return -1;
                }
                member = new GzipCompressorInputStream(zipped);
            }
            int count = member.read(into, offset, length);
            if (count >= 0) {
                return count;
            }
            member = null;
        }
    }

    @Override
    public void close() throws IOException {
        zipped.close();
    }

    /** Returns whether a further member follows. */
    private boolean skipPadding() throws IOException {
        int first;
        do {
            zipped.mark(2);
            first = zipped.read();
        } while (first == 0 || first == ' ' || first == '\r' || first == '\n');
        if (first < 0) {
            return false;
        }
        if (first == 0x1f && zipped.read() < 0) {
            throw new EOFException();
        }
        zipped.reset();
        return true;
    }
}
