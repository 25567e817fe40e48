package io.lindley.runner.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One table, saved in every way that people save it, gives the same bits. */
class TableFormsTest {
    private static final String CLEAN = "time,size\n0,1234.5\n0.1,2\n7.3,0.25\n";

    private Fixture fixture;

    @BeforeEach
    void create(@TempDir Path directory) {
        fixture = new Fixture(directory);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "time,size\r\n0,1234.5\r\n0.1,2\r\n7.3,0.25",
                "time,size\r0,1234.5\r0.1,2\r7.3,0.25\r",
                "time;size\n0;1234.5\n0.1;2\n7.3;0.25\n",
                "time\tsize\n0\t1234.5\n0.1\t2\n7.3\t0.25\n",
                "time|size\n0|1234.5\n0.1|2\n7.3|0.25\n",
                "time size\n0 1234.5\n0.1 2\n7.3 0.25\n",
                "  time    size\n     0  1234.5\n   0.1       2 \n   7.3    0.25\n",
                "time, size\n0, 1234.5\n0.1, 2\n7.3, 0.25\n",
                "time,size,\n0,1234.5,\n0.1,2,\n7.3,0.25,\n",
                "time,size\n0,1234.5,\n0.1,2,\n7.3,0.25,\n",
                "sep=;\ntime;size\n0;1234,5\n0,1;2\n7,3;0,25\n",
                "\"time\",\"size\"\n\"0\",\"1234.5\"\n\"0.1\",\"2\"\n\"7.3\",\"0.25\"\n",
                "time,size,note\n0,1234.5,\"a, \"\"b\"\"\n3,4\"\n0.1,2,5\" disk\n7.3,0.25,\n",
                "time;size\n0;1.234,5\n0,1;2\n7,3;0,25\n",
                "time;size\n0;1 234,5\n0,1;2\n7,3;0,25\n",
                "time;size\n0;1\u202F234,50 €\n0,1;2,00 €\n7,3;0,25 €\n",
                "time;size\n0;1'234.5\n0.1;2\n7.3;0.25\n",
                "time size\n0 1234,5\n0,1 2\n7,3 0,25\n",
                "time,size\n0,\"1234,5\"\n\"0,1\",2\n\"7,3\",\"0,25\"\n",
                "time,size\n0,\"$1,234.5\"\n0.1,$2\n7.3,$0.25\n",
                "time,size\n0e0,1.2345E+03\n1e-1,+2.\n.73e1,25e-2\n",
                "time,size\n-3,1234.5\n\u22122.9,2\n4.3,0.25\n",
                "time,size\n1700000000.7,1234.5\n1700000000.8,2\n1700000008,0.25\n",
                "time,size\n7.3,0.25\n0,1234.5\n0.1,2\n",
                "Requests, May 2024\n\ntime,size\n0,1234.5\n0.1,2\n7.3,0.25\n",
                "Requests;\nExported;2024-05-01\n;\ntime;size\n0;1234.5\n;\n0.1;2\n7.3;0.25\n;\n",
                "# made by a script\n# time size\n0 1234.5\n0.1 2\n# restart\n7.3 0.25\n",
                " time |  size\n------+-------\n    0 | 1234.5\n  0.1 |      2\n  7.3 |   0.25\n",
                "\n\ntime,size\n\n0,1234.5\n  \n0.1,2\n7.3,0.25\n\n",
                " TIME\u00A0,Size \n0,1234.5\n0.1,2\n7.3,0.25\n",
                "time,size\n0,1234.5\n\uFEFFtime,size\n0.1,2\n7.3,0.25\n",
                "time,size\n0,1234.5\n0.1,2\n7.3,0.25\nTotal,1236.75\n",
                "time,size\n0,1234.5\n0.1,2\n7.3,0.25\n(3 rows)\n",
                "time;size\n09:00:00;0:20:34,5\n09:00:00,1;00:00:02\n09:00:07,3;0:00:00.25\n",
            })
    void byNameOrByNumber(String text) {
        assertClean(fixture.trace(text, "time", "size"));
        assertClean(fixture.trace(text, "1", "2"));
        assertClean(fixture.trace(text, null, null));
        assertThat(fixture.law(text, "column=size")).containsExactly(0.25, 2, 1234.5);
        assertThat(fixture.law(text, "column=1,gaps=true")).containsExactly(0.1, 7.2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"\",\"time\",\"size\"\n\"1\",0,1234.5\n\"2\",0.1,2\n\"3\",7.3,0.25\n",
                "\"\";\"time\";\"size\"\n\"4\";0;1234,5\n\"9\";0,1;2\n\"7\";7,3;0,25\n",
                "\"time\" \"size\"\n\"a\" 0 1234.5\n\"b\" 0.1 2\n\"c\" 7.3 0.25\n",
                "\"time\",\"size\"\n\"1\",0,1234.5\n\"2\",0.1,2\n\"3\",7.3,0.25\n",
                "time\tsize\n1\t0\t1234.5\n2\t0.1\t2\n3\t7.3\t0.25\n",
                ",time,size\n0,0,1234.5\n1,0.1,2\n2,7.3,0.25\n",
            })
    void rowNamesAreNoData(String text) {
        assertClean(fixture.trace(text, "time", "size"));
        assertClean(fixture.trace(text, "2", "3"));
        assertClean(fixture.trace(text, null, null));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0,1234.5\n0.1,2\n7.3,0.25\n",
                "0;1234,5\n0,1;2\n7,3;0,25\n",
                "0,0 1234,5\n0,1 2,0\n7,3 0,25\n",
                "Requests\n0,1234.5\n0.1,2\n7.3,0.25\n",
                "2024-05-01 10:00:00.0 1234.5\n2024-05-01 10:00:00.1 2\n2024-05-01 10:00:07.3 0.25\n",
                "2024-05-01 10:00:00.0,1234.5,a,b,c\n2024-05-01 10:00:00.1,2,a,b,c\n2024-05-01 10:00:07.3,0.25,a,b,c",
                "arrival time   job size\n0              1234.5\n0.1            2\n7.3            0.25\n",
            })
    void numbersFindColumnsWithoutUsefulNames(String text) {
        assertClean(fixture.trace(text, "1", "2"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "   1.2345e+03\n   2.0000e+00\n   2.5000e-01\n",
                "size\n1234,5\n2,0\n0,25\n",
                "1234,5\n2\n0,25\n",
                "Job size\n1 234,5\n2\n0,25\n",
                "size;\n1.234,5;\n2;\n0,25;\n",
                "Sizes in May\nsize\n1,234.5\n2\n0.25\n",
                "\"x\"\n\"1\" 1234.5\n\"2\" 2\n\"3\" 0.25\n",
                ",0\n0,1234.5\n1,2\n2,0.25\n",
                "host,size\na,1234.5\nb,2\nc,0.25\n",
            })
    void aLoneColumnNeedsNoName(String text) {
        assertThat(fixture.law(text, "")).containsExactly(0.25, 2, 1234.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "x-UTF-16LE-BOM", "UTF-16", "UTF-16LE", "windows-1252"})
    void anyEncoding(String encoding) throws IOException {
        assertClean(fixture.trace(CLEAN.replace("size", "durée").getBytes(encoding), "time", "Durée", Map.of()));
    }

    @Test
    void aMarkANamedCodePageAndGzip() throws IOException {
        assertClean(fixture.trace("\uFEFF" + CLEAN, "time", "size"));
        byte[] cyrillic = CLEAN.replace("time", "время").getBytes("windows-1251");
        assertClean(fixture.trace(cyrillic, "время", "size", Map.of("encoding", "windows-1251")));
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(CLEAN.getBytes(UTF_8));
        }
        assertClean(fixture.trace(zipped.toByteArray(), "time", "size", Map.of()));
        assertThat(fixture.warnings).isEmpty();
    }

    @Test
    void dateAndTimeMayBeTwoColumns() {
        String text = "date time size\n2024-04-30 23:59:59 1234.5\n2024-04-30 23:59:59.1 2\n2024-05-01 00:00:06.3 0.25";
        assertClean(fixture.trace(text, "date+time", "size"));
    }

    @Test
    void aWebServersLogIsATable() {
        String log = """
                ::1 - - [30/Apr/2024:23:59:59 +0200] "GET /a b" 200 512
                ::1 - - [01/May/2024:00:00:02 +0200] "GET /\\"c\\" d" 404 7
                """;
        Trace trace = fixture.trace(log, "4", "7");
        assertThat(trace.arrivals()).containsExactly(0, 3);
        assertThat(trace.sizes()).containsExactly(512, 7);
    }

    @Test
    void tiesKeepTheOrderOfTheFile() {
        Trace trace = fixture.trace("t,s\n" + "5,1\n-2,1\n".repeat(2000), "t", "s");
        for (int i = 0; i < 2000; i++) {
            assertThat(trace.rows()[i]).isEqualTo(2 * i + 2);
            assertThat(trace.rows()[2000 + i]).isEqualTo(2 * i + 1);
        }
    }

    private static void assertClean(Trace trace) {
        assertThat(trace.arrivals()).containsExactly(0, 0.1, 7.3);
        assertThat(trace.gaps()).containsExactly(0, 0.1, 7.2);
        assertThat(trace.sizes()).containsExactly(1234.5, 2, 0.25);
    }
}
