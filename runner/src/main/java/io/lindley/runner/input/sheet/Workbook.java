package io.lindley.runner.input.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.layout.Header;
import io.lindley.runner.input.layout.Remarks;
import io.lindley.runner.input.layout.TableOptions;
import io.lindley.runner.input.layout.TableRow;
import io.lindley.runner.input.text.Limits;
import io.lindley.runner.input.text.TextFiles;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** An .xlsx file.  */
public final class Workbook implements Closeable {

    private static final int MOST_SHEETS_NAMED = 30;

    private record Sheet(String name, boolean isHidden, String id) {}

    private final Path file;
    private final String name;
    private final InputStream bytes;
    private String advice = "";
    private @Nullable Path copy;
    private @Nullable ZipFile zip;

    /** The bytes are the file's, with gzip undone. */
    public Workbook(Path file, InputStream bytes) {
        this.file = file;
        this.bytes = bytes;
        name = TextFiles.name(file);
    }

    /** The rows of the sheet that the user chose, or else of the first that is not hidden. */
    public Supplier<@Nullable TableRow> rows(TableOptions options, Remarks remarks, Consumer<String> warnings) {
        try {
            zip = new ZipFile(seekable().toFile(), ISO_8859_1);
            Parts parts = new Parts(zip, name, Limits.TABLE);
            String book = parts.related("/").getOrDefault("/officeDocument", "/xl/workbook.xml");
            Map<String, String> paths = parts.related(book);
            List<Sheet> sheets = new ArrayList<>();
            Set<String> settings = new HashSet<>();
            parts.forEachTag(book, tag -> {
                Stream.of("date1904", "fullCalcOnLoad").filter(tag::isTrue).forEach(settings::add);
                if (tag.is("sheet")) {
                    sheets.add(new Sheet(
                            tag.attribute("name"), tag.attribute("state").endsWith("idden"), tag.attribute("id")));
                }
            });
            String sheet = paths.get(choose(sheets, options, warnings).id);
            List<String> strings = new ArrayList<>();
            parts.forEachTag(paths.get("/sharedStrings"), tag -> {
                if (tag.is("si")) {
                    strings.add(tag.richText());
                }
            });
            NumberFormats formats = new NumberFormats(settings.contains("date1904"));
            parts.forEachTag(paths.get("/styles"), formats::add);
            SheetRows rows = new SheetRows(parts, sheet, strings, formats, settings.contains("fullCalcOnLoad"));
            return () -> {
                try {
                    return rows.next(!options.isTrue("skip-missing"), remarks);
                } catch (RuntimeException e) {
                    throw damaged(e);
                }
            };
        } catch (IOException | RuntimeException e) {
            throw damaged(e);
        }
    }

    /** What a refusal of the rows should add, since the table may be on another sheet; empty if there is no doubt. */
    public String advice() {
        return advice;
    }

    /** A part that is not as expected shows in exceptions of many classes. */
    private BadInput damaged(Exception cause) {
        return cause instanceof BadInput refusal
                ? refusal
                : new BadInput(name + " cannot be read as an Excel workbook ("
                        + Cells.shown(String.valueOf(cause.getMessage())) + "); save it again as .xlsx or CSV");
    }

    @Override
    public void close() throws IOException {
        if (zip != null) {
            zip.close();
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

    private Sheet choose(List<Sheet> sheets, TableOptions options, Consumer<String> warnings) {
        String wanted = options.text("sheet");
        List<String> names = sheets.stream().map(Sheet::name).toList();
        String listing =
                names.stream().limit(MOST_SHEETS_NAMED).map(Cells::shown).collect(Collectors.joining(", "));
        if (wanted != null) {
            List<Integer> matches = new Header(0, names, false, true).matching(wanted);
            if (matches.size() != 1) {
                throw new BadInput(name + " has no sheet " + Cells.shown(wanted) + "; its sheets are " + listing);
            }
            return sheets.get(matches.get(0));
        }
        Sheet first =
                sheets.stream().filter(sheet -> !sheet.isHidden).findFirst().orElse(sheets.get(0));
        if (sheets.size() > 1) {
            String remark = "sheet " + Cells.shown(first.name) + " was read; " + options.spell("sheet", "NAME")
                    + " chooses among " + listing;
            warnings.accept(name + ": " + remark);
            advice = " (" + remark + ")";
        }
        return first;
    }
}
