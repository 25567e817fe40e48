package io.lindley.runner.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lindley.runner.error.BadInput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest {
    private static final LocalDateTime START = LocalDateTime.of(2024, 2, 29, 23, 59, 58);

    private Fixture fixture;

    @BeforeEach
    void create(@TempDir Path directory) {
        fixture = new Fixture(directory);
    }

    @ParameterizedTest
    @ValueSource(strings = {"yyyy-mm-dd hh:mm:ss", "m/d/yy h:mm", "mm:ss.0", "[$-409]d-mmm;@"})
    void dateCellsAreReadWhateverTheyShow(String format) throws IOException {
        Trace trace = fixture.trace(requests(format), "");
        assertThat(trace.arrivals()).containsExactly(0, 2, 3.25);
        assertThat(trace.sizes()).containsExactly(1.234, 0.1, 950);
        assertThat(String.join("\n", fixture.warnings))
                .contains(
                        "line 1 was left out as a title",
                        "line 7 was left out as a total",
                        "sheet 'Requests' was read");
    }

    @Test
    void aSheetIsChosenByNameAndTimeCellsAreDurations() throws IOException {
        Trace trace = fixture.trace(requests("yyyy-mm-dd"), "sheet=calls");
        assertThat(trace.arrivals()).containsExactly(0, 2);
        assertThat(trace.sizes()).containsExactly(200, 129_600);
        assertThatThrownBy(() -> fixture.trace(requests("yyyy-mm-dd"), "sheet=x"))
                .hasMessageContaining("its sheets are 'Requests', 'Calls'");
    }

    @Test
    void aRefusalNamesTheOtherSheets() {
        assertThatThrownBy(() -> fixture.trace(requests("yyyy-mm-dd"), "time=arrival"))
                .hasMessageContainingAll("no column 'arrival'", "--sheet", "'Calls'");
    }

    @Test
    void aGzippedWorkbookIsRead() throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(requests("yyyy-mm-dd"));
        }
        assertThat(fixture.trace(zipped.toByteArray(), "").arrivals()).containsExactly(0, 2, 3.25);
    }

    @Test
    void whatIsDamagedOrPastALimitIsRefused() throws IOException {
        byte[] whole = requests("yyyy-mm-dd");
        assertThatThrownBy(() -> fixture.trace(Arrays.copyOf(whole, whole.length / 2), ""))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("cannot be read as an Excel workbook");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", null)) {
            book.newWorksheet("a").value(0, 0, "1".repeat(1 << 21));
        }
        assertThatThrownBy(() -> fixture.trace(bytes.toByteArray(), ""))
                .hasMessageContaining("cell longer than the limit");
    }

    /** The sizes 1, 2 and 3 in B2:B4, and these formulas under them. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "ROUND(AVERAGE(B2:B4),1)",
                "SUBTOTAL(109,Table1[size])",
                "B2+B3+B4",
                "SUM($B$2:$B$4);B5/3;MAX(B2:B4)"
            })
    void anyFormulaOverItsOwnColumnIsATotal(String formulas) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", null)) {
            Worksheet sheet = book.newWorksheet("a");
            sheet.value(0, 0, "time");
            sheet.value(0, 1, "size");
            for (int row = 1; row <= 3; row++) {
                sheet.value(row, 0, row);
                sheet.value(row, 1, row);
                sheet.formula(row, 2, "SUM(C$1:C" + row + ")+B" + (row + 1));
            }
            sheet.formula(1, 3, "SUM(Table1[size])");
            // A small table at the side has its total in a row of data. A subtotal has a number for its label.
            sheet.value(1, 5, 7);
            sheet.value(2, 5, 8);
            sheet.formula(3, 5, "SUM(F2:F3)");
            sheet.value(9, 0, 2024);
            sheet.formula(9, 1, "SUBTOTAL(9,B2:B4)");
            int row = 4;
            for (String formula : formulas.split(";", -1)) {
                sheet.formula(row++, 1, formula);
            }
        }
        assertThat(fixture.trace(bytes.toByteArray(), "time=time size=size").sizes())
                .containsExactly(1, 2, 3);
    }

    static byte[] requests(String dateFormat) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", null)) {
            Worksheet sheet = book.newWorksheet("Requests");
            sheet.value(0, 0, "Requests in February");
            sheet.value(2, 0, "size");
            sheet.value(2, 2, "time");
            double[] sizes = {1.234, 0.1, 950};
            long[] nanoseconds = {0, 2_000_000_000L, 3_250_000_000L};
            for (int i = 0; i < sizes.length; i++) {
                sheet.value(3 + i, 0, sizes[i]);
                sheet.style(3 + i, 0).format("0.0 \"days\";[Red]0.0").set();
                sheet.value(3 + i, 2, START.plusNanos(nanoseconds[i]));
                sheet.style(3 + i, 2).format(dateFormat).set();
            }
            sheet.value(4, 5, "a note beside the table");
            sheet.formula(6, 0, "SUM(A4:A6)");
            Worksheet calls = book.newWorksheet("Calls");
            calls.value(0, 0, 0);
            calls.value(0, 1, 200.0 / 86_400);
            calls.style(0, 1).format("mm:ss").set();
            calls.value(1, 0, 2);
            calls.value(1, 1, 1.5);
            calls.style(1, 1).format("[h]:mm").set();
        }
        return bytes.toByteArray();
    }
}
