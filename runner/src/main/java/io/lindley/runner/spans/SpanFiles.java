package io.lindley.runner.spans;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.text.Limits;
import io.lindley.runner.input.text.TextFiles;
import io.lindley.runner.input.text.TextLines;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/** Finds the exports in files, folders and tar archives, and reads their spans. */
final class SpanFiles {
    private static final Limits LIMITS = new Limits(16L << 30, Integer.MAX_VALUE, 2_000_000_000);
    private static final int TAR_MAGIC_AT = 257;

    /** The names that are read in a folder or an archive. A rotated file has a number or a date after its ending. */
    private static final Pattern EXPORT =
            Pattern.compile("(?is)[^.].*\\.(json|jsonl|ndjson|tar|tgz)([.-][\\d.T_-]+)?(\\.gz)?");

    private final Notes notes;
    private final SpanJson json;

    private SpanFiles(Notes notes) {
        this.notes = notes;
        json = new SpanJson(notes);
    }

    /** These files, with each folder replaced by the exports in and below it. */
    static List<Path> list(List<Path> given, Notes notes) {
        List<Path> files = new ArrayList<>();
        for (Path path : given) {
            if (TextFiles.isStandardInput(path) || !Files.isDirectory(path)) {
                files.add(path);
                continue;
            }
            try (Stream<Path> below = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
                List<Path> found = below.filter(Files::isRegularFile)
                        .sorted()
                        .filter(file -> isExport(String.valueOf(file.getFileName()), notes))
                        .toList();
                if (found.isEmpty()) {
                    throw new BadInput(path + " has no file that ends in .json, .jsonl, .ndjson or .tar.gz");
                }
                files.addAll(found);
            } catch (IOException failure) {
                throw TextFiles.unreadable(path.toString(), failure);
            } catch (UncheckedIOException failure) {
                throw TextFiles.unreadable(path.toString(), new IOException(failure.getMessage(), failure));
            }
        }
        return files;
    }

    /** The spans of each trace, by its id. A trace may be spread over lines and files. */
    static Map<String, List<Span>> read(List<Path> files, Notes notes) {
        SpanFiles reader = new SpanFiles(notes);
        for (Path file : files) {
            try (BufferedInputStream bytes = TextFiles.bytes(file, LIMITS)) {
                reader.readFile(TextFiles.name(file), bytes);
            } catch (IOException failure) {
                throw TextFiles.unreadable(TextFiles.name(file), failure);
            }
        }
        if (reader.json.traces().isEmpty()) {
            throw new BadInput((files.size() == 1 ? TextFiles.name(files.get(0)) + " has" : "the files have")
                    + " no spans in " + SpanJson.FORMATS);
        }
        return reader.json.traces();
    }

    private static boolean isExport(String name, Notes notes) {
        boolean isExport = EXPORT.matcher(name).matches();
        if (!isExport && !name.startsWith(".")) {
            notes.count("files left out, since their names do not end in .json, .jsonl or .ndjson", name);
        }
        return isExport;
    }

    private void readFile(String name, BufferedInputStream bytes) throws IOException {
        bytes.mark(2 * TAR_MAGIC_AT);
        String start = new String(bytes.readNBytes(2 * TAR_MAGIC_AT), ISO_8859_1);
        bytes.reset();
        if (!start.startsWith("ustar", TAR_MAGIC_AT) || start.indexOf('\0') < 0) {
            readText(name, bytes);
            return;
        }
        TarArchiveInputStream archive = new TarArchiveInputStream(bytes, "UTF-8");
        for (TarArchiveEntry entry = archive.getNextEntry(); entry != null; entry = archive.getNextEntry()) {
            LIMITS.checkBytes(name, archive.getBytesRead() + entry.getRealSize());
            String member = entry.getName();
            if (entry.isFile() && isExport(member.substring(member.lastIndexOf('/') + 1), notes)) {
                readText(name + ", member " + member, archive);
            }
        }
        // The checksum of gzip comes after the archive's end.
        bytes.transferTo(OutputStream.nullOutputStream());
    }

    private void readText(String name, InputStream bytes) {
        InputStream keptOpen = new FilterInputStream(bytes) {
            @Override
            public void close() {}
        };
        try (TextLines text = TextFiles.lines(
                name, keptOpen, null, LIMITS, warning -> notes.count("files read as Windows-1252, not UTF-8", name))) {
            json.read(name, text);
        }
    }
}
