package io.lindley.runner.input.sheet;

import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.text.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The XML files in a workbook's zip archive. Each is measured against the limits before any is parsed. */
final class Parts {
    private static final int ROW_TAG = '<' << 24 | 'r' << 16 | 'o' << 8 | 'w';

    private final ZipFile zip;
    private final Map<String, ZipEntry> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** Unzips every part without keeping it, since the sizes that an archive declares may be false. */
    Parts(ZipFile zip, String name, Limits limits) throws IOException {
        this.zip = zip;
        zip.stream().forEach(entry -> entries.put("/" + entry.getName().replace('\\', '/'), entry));
        if (!entries.containsKey("/[Content_Types].xml")) {
            throw new BadInput(name + " is a zip archive but no Excel workbook; unpack it, or save it as .xlsx or CSV");
        }
        limits.checkBytes(
                name, (long) zip.stream().mapToDouble(ZipEntry::getSize).sum());
        long total = 0;
        for (ZipEntry part : entries.values()) {
            try (InputStream content = zip.getInputStream(part)) {
                total = measure(content, total, name, limits);
            }
        }
    }

    Tags open(@Nullable String path) throws IOException {
        ZipEntry entry = path == null ? null : entries.get(path);
        if (entry == null) {
            throw new IOException("a part is missing");
        }
        return new Tags(zip.getInputStream(entry));
    }

    /** Stops at each start tag of a part, if the workbook has it. */
    void forEachTag(@Nullable String path, Consumer<Tags> action) throws IOException {
        for (Tags tags = path != null && entries.containsKey(path) ? open(path) : null;
                tags != null && tags.next(0); ) {
            action.accept(tags);
        }
    }

    /** The paths of the parts that this one refers to, by their ids and by the last words of their types. */
    Map<String, String> related(String path) throws IOException {
        String folder = path.substring(0, path.lastIndexOf('/') + 1);
        Map<String, String> paths = new TreeMap<>();
        forEachTag(folder + "_rels/" + path.substring(folder.length()) + ".rels", tag -> {
            String target = tag.attribute("Target");
            target = (target.startsWith("/") ? target : folder + target).replaceAll("/[^/]+/\\.\\./|/\\./", "/");
            paths.put(tag.attribute("Id"), target);
            paths.put(tag.attribute("Type").replaceFirst(".*/", "/"), target);
        });
        return paths;
    }

    /** Adds a part's size to the total. The text between two tags is held to the limit of a line. */
    private static long measure(InputStream content, long before, String name, Limits limits) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long total = before;
        long lastTag = -1;
        long rows = 0;
        int lastFour = 0;
        for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
            for (int i = 0; i < count; i++) {
                // A part whose first bytes have no tag is a picture or the like.
                lastTag = buffer[i] == '<' && (lastTag >= 0 || total + i < before + 8) ? total + i : lastTag;
                lastFour = lastFour << 8 | (buffer[i] & 0xff);
                rows += lastFour == ROW_TAG ? 1 : 0;
            }
            total += count;
            limits.checkBytes(name, total);
            limits.checkLines(name, rows);
            if (lastTag >= 0 && total - lastTag > limits.lineLength()) {
                throw new BadInput(
                        name + " has a cell longer than the limit of " + limits.lineLength() + " characters");
            }
        }
        return total;
    }
}
