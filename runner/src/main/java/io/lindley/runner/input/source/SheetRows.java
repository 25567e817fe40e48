package io.lindley.runner.input.source;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.cell.Numeral;
import io.lindley.runner.input.layout.Delimiter;
import io.lindley.runner.input.layout.RowSplitter;
import io.lindley.runner.input.layout.TableRow;
import io.lindley.runner.input.text.Limits;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet, with each cell written as text that reads back as the value which the sheet shows. */
final class SheetRows {
    /** What a number format makes of a number. */
    private enum Shown {
        NUMBER,
        DATE,
        TIME
    }

    /** The parts of a number format that are no codes: quoted or escaped text, and colours and locales in brackets. */
    private static final Pattern LITERAL =
            Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]|general|am/pm");

    /** A formula such as SUM(B2:B9), over part of one column. */
    private static final Pattern SUMMARY = Pattern.compile(
            "(?:SUM|AVERAGE|MEDIAN|MIN|MAX|COUNTA?|SUBTOTAL)\\((?:[0-9]+,)?\\$?([A-Z]+)\\$?[0-9]+:\\$?\\1\\$?[0-9]+\\)");

    private static final long MICROSECONDS_A_DAY = 86_400_000_000L;

    /** The day after 9999-12-31, the last that a sheet can show. */
    private static final double LAST_DAY = 2_958_466;

    /** A time without a date is taken for a duration up to this many days, and for a hidden date beyond. */
    private static final double LONGEST_DURATION = 10_000;

    private final String name;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
    private final LocalDate dayZero;
    private final Remarks remarks;
    private final Map<Integer, Shown> formats = new HashMap<>();
    private int line;
    private int width;

    SheetRows(String name, Iterator<org.dhatim.fastexcel.reader.Row> rows, boolean from1904, Remarks remarks) {
        this.name = name;
        this.rows = rows;
        this.remarks = remarks;
        dayZero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    }

    /** The next row that is not empty, or null after the last. Its line is its number in the sheet. */
    @Nullable
    TableRow next() {
        try {
            while (rows.hasNext()) {
                org.dhatim.fastexcel.reader.Row stored = rows.next();
                line = Math.max(line + 1, stored.getRowNum());
                Limits.TABLE.checkLines(name, line);
                List<String> cells = new ArrayList<>();
                stored.forEach(cell -> cells.add(cell == null ? "" : text(cell)));
                // A sheet does not store the empty cells at the end of a row.
                width = Math.max(width, cells.size());
                cells.addAll(Collections.nCopies(width - cells.size(), ""));
                TableRow row = new TableRow(
                        line,
                        cells,
                        false,
                        cells.size() > 0 && RowSplitter.commentMark(cells.get(0), Delimiter.SEMICOLON) > 0);
                if (stored.stream().anyMatch(cell -> cell != null && sumsItsColumn(cell))) {
                    remarks.add("left out as a total", line);
                } else if (row.filled() > 0) {
                    return row;
                }
            }
            return null;
        } catch (RuntimeException e) {
            throw e instanceof BadInput refusal ? refusal : Workbook.damaged(name, e);
        }
    }

    private static boolean sumsItsColumn(Cell cell) {
        if (cell.getFormula() == null) {
            return false;
        }
        Matcher range = SUMMARY.matcher(cell.getFormula());
        return range.matches() && cell.getAddress().toString().matches(range.group(1) + "[0-9]+");
    }

    private String text(Cell cell) {
        if (!(cell.getValue() instanceof BigDecimal number)) {
            boolean notWorkedOut = cell.getValue() == null && cell.getType() == CellType.FORMULA;
            return notWorkedOut ? "=" + cell.getFormula() : Cells.trim(cell.getText());
        }
        double value = number.doubleValue();
        Integer id = cell.getDataFormatId();
        Shown shown = id == null
                ? Shown.NUMBER
                : formats.computeIfAbsent(id, unseen -> shown(id, cell.getDataFormatString()));
        if (shown == Shown.NUMBER || !(value >= 0 && value < LAST_DAY)) {
            // A sheet stores 17 digits of 0.1. The shortest digits that read back are those that were typed.
            return Math.abs(value) < 1e19 && Math.abs(value) >= 1e-18
                    ? Numeral.unambiguous(new BigDecimal(NumberOutput.toString(value, true))
                            .stripTrailingZeros()
                            .toPlainString())
                    : value == 0 ? "0" : number.toString();
        }
        long microseconds = microseconds(value);
        if (value < (shown == Shown.TIME ? LONGEST_DURATION : 1)) {
            return clock(microseconds);
        }
        long rest = microseconds % MICROSECONDS_A_DAY;
        return dayZero.plusDays(microseconds / MICROSECONDS_A_DAY) + (rest == 0 ? "" : " " + clock(rest));
    }

    /** A count of days with 15 digits is good to some 5 microseconds, so what is that near a millisecond is rounded to it. */
    private static long microseconds(double days) {
        long whole = (long) days;
        long exact = Math.round((days - whole) * MICROSECONDS_A_DAY);
        long rounded = (exact + 500) / 1000 * 1000;
        return whole * MICROSECONDS_A_DAY + (whole > 0 && Math.abs(exact - rounded) <= 5 ? rounded : exact);
    }

    private static String clock(long microseconds) {
        long seconds = microseconds / 1_000_000;
        long rest = microseconds % 1_000_000;
        return seconds / 3600 + ":" + padded(seconds / 60 % 60, 100) + ":" + padded(seconds % 60, 100)
                + (rest == 0 ? "" : "." + padded(rest, 1_000_000));
    }

    private static String padded(long value, long powerOfTen) {
        return String.valueOf(powerOfTen + value).substring(1);
    }

    /** The numbered formats without a code are the East Asian ones of ECMA-376, part 1, 18.8.30. */
    private static Shown shown(int id, @Nullable String format) {
        if (format == null) {
            if (id >= 32 && id <= 35) {
                return Shown.TIME;
            }
            return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? Shown.DATE : Shown.NUMBER;
        }
        String codes = LITERAL.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        if (codes.contains("y")) {
            return Shown.DATE;
        }
        return codes.matches("(?s).*[dhms].*") ? Shown.TIME : Shown.NUMBER;
    }
}
