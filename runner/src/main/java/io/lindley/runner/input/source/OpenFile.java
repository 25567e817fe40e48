package io.lindley.runner.input.source;

import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.layout.Layout;
import io.lindley.runner.input.layout.Layouts;
import io.lindley.runner.input.layout.Remarks;
import io.lindley.runner.input.layout.TableOptions;
import io.lindley.runner.input.layout.Wanted;
import io.lindley.runner.input.sheet.Workbook;
import io.lindley.runner.input.text.Limits;
import io.lindley.runner.input.text.TextFiles;
import io.lindley.runner.input.text.TextLines;
import java.io.BufferedInputStream;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file that is open for reading as a table. Its first bytes decide which source of rows reads it. */
public final class OpenFile implements AutoCloseable {
    private static final String ZIP = "PK\3\4";

    private static final Pattern JSON_AFTER_TEXT = Pattern.compile("[^{\"]+\\s\\{\\s*\".*\\}\\s*");

    /** Enough for a row's time, end and class while it is read, and for its replay. */
    private static final long BYTES_A_ROW = 150;

    private final String name;
    private final TableOptions options;
    private final Remarks remarks;
    private final Consumer<String> warnings;
    private final BufferedInputStream bytes;
    private final Path file;
    private @Nullable TextLines lines;
    private @Nullable Workbook workbook;
    private Supplier<String> advice = () -> "";

    /** Rows that are left out are counted in the remarks. */
    public OpenFile(Path file, TableOptions options, Remarks remarks, Consumer<String> warnings) {
        this.file = file;
        this.options = options;
        this.remarks = remarks;
        this.warnings = warnings;
        name = TextFiles.name(file);
        bytes = TextFiles.bytes(file, Limits.TABLE);
    }

    /** Starts to read. It is called once. */
    public RowSource rows(Wanted wanted) {
        String pattern = options.text("pattern");
        boolean isZip = TextFiles.startsWith(name, bytes, ZIP);
        if (options.text("rows") != null && (isZip || pattern != null)) {
            throw new BadInput(name + " is not read as JSON, so " + options.spell("rows", "PATH") + " does not apply");
        }
        if (isZip) {
            if (pattern != null) {
                throw new BadInput(name + " is a workbook or a zip archive, and " + options.spell("pattern", "REGEX")
                        + " reads only text");
            }
            workbook = new Workbook(file, bytes);
            advice = workbook::advice;
            return GridRows.ofSheet(name, workbook.rows(options, remarks, warnings), wanted, options, remarks);
        }
        if (options.text("sheet") != null) {
            throw new BadInput(
                    name + " is not an .xlsx workbook, so " + options.spell("sheet", "NAME") + " does not apply");
        }
        TextLines text = TextFiles.lines(
                name,
                bytes,
                options.encoding(),
                Limits.TABLE,
                assumed -> warnings.accept(assumed + "; " + options.spell("encoding", "NAME") + " chooses another"));
        lines = text;
        if (pattern != null) {
            return new PatternRows(name, text, pattern, options, remarks);
        }
        JsonRows json = JsonRows.ifJson(name, text, wanted, options, remarks, warnings);
        if (json != null) {
            advice = json::advice;
            return json;
        }
        FirstLines first = new FirstLines(name, text, wanted, options);
        if (first.telling().stream().limit(10).anyMatch(JSON_AFTER_TEXT.asMatchPredicate())) {
            advice = () -> ". Its lines have a prefix before their JSON, as a container (CRI) log or syslog has;"
                    + " cut it off with sed 's/^[^{]*//', or give " + options.spell("pattern", "REGEX");
        }
        return inCells(first, wanted);
    }

    /** This refusal of the file's rows, with the other sheets or arrays that might have been meant. */
    public BadInput withAdvice(BadInput refusal) {
        return new BadInput(refusal.getMessage() + advice.get());
    }

    /**
     * After the heap has filled: refuses the file if it is past a limit, or else with the memory that it needs. It
     * returns if the file's length does not explain the lack.
     */
    public void refuseIfTooLong() {
        long count = lines == null ? 0 : lines.skipToEnd();
        long needed = count * BYTES_A_ROW;
        long heap = Runtime.getRuntime().maxMemory();
        if (needed > heap) {
            throw new BadInput(name + " has " + count + " lines, which need more than the JVM's " + (heap >> 20)
                    + " MB; give it JAVA_OPTS=-Xmx" + ((needed >> 20) + 1) + "m");
        }
    }

    @Override
    public void close() {
        if (workbook != null) {
            TextFiles.close(name, workbook);
        }
        TextFiles.close(name, bytes);
    }

    private RowSource inCells(FirstLines first, Wanted wanted) {
        if (options.headerLine() < 0 && DirectiveRows.declaresFields(first.telling())) {
            return new DirectiveRows(name, first, wanted, remarks);
        }
        Layout layout = Layouts.choose(name, first.telling(), first.delimiters(), wanted, options);
        LabelledRows labelled =
                options.headerLine() > 0 ? null : LabelledRows.ifBetter(name, first, layout, wanted, remarks);
        return labelled != null ? labelled : GridRows.ofText(name, first, layout, options, remarks);
    }
}
