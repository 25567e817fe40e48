package io.lindley.runner.input.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.layout.Header;
import io.lindley.runner.input.layout.TableOptions;
import io.lindley.runner.input.text.Limits;
import io.lindley.runner.input.text.TextFiles;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** An .xlsx file. It is measured against the limits before any of its XML is parsed. */
final class Workbook implements Closeable {
    private static final int ROW_TAG = '<' << 24 | 'r' << 16 | 'o' << 8 | 'w';
    private static final int MOST_SHEETS_NAMED = 30;

    private final Path file;
    private final String name;
    private final InputStream bytes;
    private String advice = "";
    private @Nullable Path copy;
    private @Nullable ReadableWorkbook book;

    /** The bytes are the file's, with gzip undone. */
    Workbook(Path file, InputStream bytes) {
        this.file = file;
        this.bytes = bytes;
        name = TextFiles.name(file);
    }

    /** The rows of the sheet that the user chose, or else of the first that is not hidden. */
    SheetRows rows(TableOptions options, Remarks remarks, Consumer<String> warnings) {
        try {
            Path zip = seekable();
            boolean hasStyles = measure(zip, name, Limits.TABLE);
            ReadableWorkbook opened = new ReadableWorkbook(zip.toFile(), new ReadingOptions(hasStyles, true));
            book = opened;
            Sheet sheet = choose(opened.getSheets().toList(), options, warnings);
            return new SheetRows(name, sheet.openStream().iterator(), opened.isDate1904(), remarks);
        } catch (IOException | RuntimeException e) {
            throw e instanceof BadInput refusal ? refusal : damaged(name, e);
        }
    }

    /** What a refusal of the rows should add, since the table may be on another sheet; empty if there is no doubt. */
    String advice() {
        return advice;
    }

    /** The libraries throw exceptions of many classes at a file that is not as they expect. */
    static BadInput damaged(String name, Exception cause) {
        return new BadInput(name + " cannot be read as an Excel workbook ("
                + Cells.shown(String.valueOf(cause.getMessage())) + "); save it again as .xlsx or CSV");
    }

    @Override
    public void close() throws IOException {
        if (book != null) {
            book.close();
        }
        if (copy != null) {
            Files.deleteIfExists(copy);
        }
    }

    /** A zip archive is read from its end, so one that comes from a pipe or from gzip is first copied to a file. */
    private Path seekable() throws IOException {
        if (!TextFiles.isStandardInput(file) && Files.isRegularFile(file)) {
            try (InputStream plain = Files.newInputStream(file)) {
                if (plain.read() == 'P') {
                    return file;
                }
            }
        }
        Path temporary = Files.createTempFile("lindley-", ".xlsx");
        copy = temporary;
        temporary.toFile().deleteOnExit();
        try (OutputStream out = Files.newOutputStream(temporary)) {
            byte[] buffer = new byte[1 << 16];
            long total = 0;
            for (int count = bytes.read(buffer); count >= 0; count = bytes.read(buffer)) {
                total += count;
                Limits.TABLE.checkBytes(name, total);
                out.write(buffer, 0, count);
            }
        }
        return temporary;
    }

    /**
     * Unzips every part without keeping it, since the sizes that an archive declares may be false. Returns whether the
     * workbook has styles, which say which numbers are dates.
     */
    static boolean measure(Path archive, String name, Limits limits) throws IOException {
        try (ZipFile zip = ZipFile.builder().setPath(archive).get()) {
            List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
            ZipArchiveEntry types = zip.getEntry("[Content_Types].xml");
            if (types == null) {
                throw new BadInput(
                        name + " is a zip archive but no Excel workbook; unpack it, or save it as .xlsx or CSV");
            }
            limits.checkBytes(name, (long)
                    parts.stream().mapToDouble(ZipArchiveEntry::getSize).sum());
            long total = 0;
            for (ZipArchiveEntry part : parts) {
                try (InputStream content = zip.getInputStream(part)) {
                    total = measurePart(content, total, name, limits);
                }
            }
            try (InputStream content = zip.getInputStream(types)) {
                return new String(content.readNBytes(limits.lineLength()), ISO_8859_1)
                        .contains("spreadsheetml.styles+xml");
            }
        }
    }

    /** Adds a part's size to the total. The text between two tags is held to the limit of a line. */
    private static long measurePart(InputStream content, long before, String name, Limits limits) throws IOException {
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

    private Sheet choose(List<Sheet> sheets, TableOptions options, Consumer<String> warnings) {
        String wanted = options.sheet();
        if (wanted == null) {
            List<Sheet> visible = sheets.stream()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .toList();
            Sheet first = (visible.isEmpty() ? sheets : visible).get(0);
            if (sheets.size() > 1) {
                String remark = "sheet " + Cells.shown(first.getName()) + " was read; " + options.spell("sheet", "NAME")
                        + " chooses among " + listing(sheets);
                warnings.accept(name + ": " + remark);
                advice = " (" + remark + ")";
            }
            return first;
        }
        List<String> names = sheets.stream().map(Sheet::getName).toList();
        List<Integer> matches = new Header(0, names, false, true).matching(wanted);
        if (matches.size() != 1) {
            throw new BadInput(name + " has no sheet " + Cells.shown(wanted) + "; its sheets are " + listing(sheets));
        }
        return sheets.get(matches.get(0));
    }

    private static String listing(List<Sheet> sheets) {
        return sheets.stream()
                .limit(MOST_SHEETS_NAMED)
                .map(sheet -> Cells.shown(sheet.getName()))
                .collect(Collectors.joining(", "));
    }
}
