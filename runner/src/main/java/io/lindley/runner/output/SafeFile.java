package io.lindley.runner.output;

import io.lindley.base.errors.BadArgument;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes a file aside, syncs it and renames it, so that a failure never destroys what was there. A link is written
 * through. A pipe, a device or an open descriptor such as {@code /dev/stdout} is appended to.
 */
public final class SafeFile {
    private static final int PROBE_BYTES = 4096;
    private static final int MOST_LINKS = 40;
    private static final Pattern DESCRIPTOR = Pattern.compile("(?:/dev|/proc/\\d+(?:/task/\\d+)?)/fd/(\\d{1,9})");

    /** Text that is too long to hold in memory. */
    @FunctionalInterface
    public interface Text {
        void writeTo(Writer writer) throws IOException;
    }

    @FunctionalInterface
    private interface Content {
        void writeTo(OutputStream stream) throws IOException;
    }

    private SafeFile() {}

    /** Refuses a path that cannot be written, or whose disk is full, by trying beside it. */
    public static void requireWritable(String flag, Path file) {
        try {
            if (Files.isDirectory(file)) {
                throw new IOException("it is a folder");
            }
            Path target = resolve(file);
            if (DESCRIPTOR.matcher(target.toString()).matches() && Files.exists(file)) {
                return;
            }
            if (Files.exists(file) && !Files.isWritable(file)) {
                throw new AccessDeniedException(file.toString());
            }
            if (!isStream(file)) {
                Path probe = aside(target);
                try {
                    fill(probe, stream -> stream.write(new byte[PROBE_BYTES]));
                } finally {
                    Files.deleteIfExists(probe);
                }
            }
        } catch (IOException failure) {
            throw new BadArgument(flag, explain(file, failure));
        }
    }

    /** Replaces the file's content. The exception's message names the file and the cause. */
    public static void write(Path file, byte[] content) throws IOException {
        write(file, stream -> stream.write(content), false);
    }

    /** Replaces the file's content with UTF-8 text. If the JVM is stopped meanwhile, nothing is left beside it. */
    public static void writeText(Path file, Text text) throws IOException {
        Content encoded = stream -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16);
            text.writeTo(writer);
            writer.flush();
        };
        write(file, encoded, true);
    }

    private static void write(Path file, Content content, boolean tidyOnExit) throws IOException {
        try {
            Path target = resolve(file);
            if (isStream(file)) {
                append(target, content);
                return;
            }
            Path aside = aside(target);
            if (tidyOnExit) {
                aside.toFile().deleteOnExit();
            }
            try {
                fill(aside, content);
                if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(aside, Files.getPosixFilePermissions(target));
                }
                Files.move(aside, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(aside);
            }
        } catch (IOException failure) {
            throw new IOException(explain(file, failure), failure);
        }
    }

    private static void append(Path target, Content content) throws IOException {
        Matcher descriptor = DESCRIPTOR.matcher(target.toString());
        // These two are not opened anew, since that would give them a second position in a redirected file.
        switch (descriptor.matches() ? descriptor.group(1) : "") {
            case "1" -> content.writeTo(new StandardOutput());
            case "2" -> content.writeTo(new FileOutputStream(FileDescriptor.err));
            default -> {
                try (OutputStream stream = Files.newOutputStream(target, StandardOpenOption.APPEND)) {
                    content.writeTo(stream);
                }
            }
        }
    }

    private static Path aside(Path target) {
        return target.resolveSibling("." + target.getFileName() + "." + Long.toHexString(System.nanoTime()) + ".tmp");
    }

    private static void fill(Path aside, Content content) throws IOException {
        try (FileChannel channel = FileChannel.open(aside, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            content.writeTo(Channels.newOutputStream(channel));
            channel.force(true);
        }
    }

    /** Whether the file is a pipe, a device or an open descriptor, which a rename would not reach. */
    public static boolean isStream(Path file) throws IOException {
        return Files.exists(file)
                && (!Files.isRegularFile(file)
                        || DESCRIPTOR.matcher(resolve(file).toString()).matches());
    }

    /** The real name of a file that need not exist yet. Links are followed, but not past an open descriptor. */
    public static Path resolve(Path file) throws IOException {
        Path path = file.toAbsolutePath();
        for (int links = 0; links < MOST_LINKS; links++) {
            Path folder = path.getParent();
            path = folder == null ? path : folder.toRealPath().resolve(path.getFileName());
            if (!Files.isSymbolicLink(path)
                    || DESCRIPTOR.matcher(path.toString()).matches()) {
                return path;
            }
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        throw new IOException("its links form a loop");
    }

    private static String explain(Path file, IOException failure) {
        String cause;
        if (failure instanceof NoSuchFileException) {
            cause = "its folder does not exist";
        } else if (failure instanceof AccessDeniedException) {
            cause = "permission denied";
        } else {
            cause = failure instanceof FileSystemException system && system.getReason() != null
                    ? system.getReason()
                    : failure.getMessage();
        }
        return "cannot write " + file + ": " + cause;
    }
}
