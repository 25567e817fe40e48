package io.lindley.runner.output;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The process's standard output. Once the reader of a pipe has gone, as {@code head} does, the rest is dropped in
 * silence. Any other failure, such as a full disk, is an error.
 */
public final class StandardOutput extends OutputStream {
    private static final int FILE_TYPE = 0xF000;
    private static final int PIPE = 0x1000;
    private static final int SOCKET = 0xC000;

    private final OutputStream stream = new FileOutputStream(FileDescriptor.out);
    private boolean readerGone;

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int start, int length) throws IOException {
        try {
            if (!readerGone) {
                stream.write(bytes, start, length);
            }
        } catch (IOException failure) {
            if (!isPipe()) {
                throw failure;
            }
            readerGone = true;
        }
    }

    /** The exception itself tells of a broken pipe only in its message, which is in the user's language. */
    private static boolean isPipe() {
        try {
            int type = (Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE;
            return type == PIPE || type == SOCKET;
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException notUnix) {
            return false;
        }
    }
}
