package io.lindley.runner.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.runner.error.BadInput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** Whatever is done to a file, the reader gives a sound trace or a refusal that a user can act on. */
class TablePropertiesTest {
    /** A file and the flags with which it is read rightly. */
    record Seed(String text, String flags) {}

    /** Replaces some bytes, at a place given as a share of the file's length. */
    record Edit(double place, int removed, String inserted) {}

    private static final List<Seed> SEEDS = List.of(
            new Seed("Title\ntime,size\n0,1.5\n2,\"1,234.5\"\n7,3\nTotal,9\n", ""),
            new Seed("start;end\n13/05/24 23:59:58;14/05/24 00:00:01\n14/05/24 00:00:02;14/05/24 00:00:03\n", ""),
            new Seed("Feb 28 23:59:59 1500 ms\nMar  1 00:00:01 2 s\n", ""),
            new Seed("ts,d\n1700000000000,PT1.5S\n1700000000700,1-00:00:00\n1700000000900,1h2m\n", "time=ts size=d"),
            new Seed("date,time,size,c\n990131,23:59:59,00:01.5,a\n990201,00:00:01,0:00:02,b\n", "class=c"),
            new Seed(
                    "{\"k\":\"a\",\"d\":{\"t\":\"2024-01-13T18:17:03Z[Europe/London]\",\"v\":5}}\n{\"k\":\"b\"}\n",
                    "where=k=a time=d.t size=d.v"),
            new Seed("{\"rows\":[{\"t\":0,\"size\":5},\n {\"t\":2,\"size\":null}]}", "skip-missing"),
            new Seed("[[0,5],[2,4]]", ""),
            new Seed("ts=23:59:59 msg=\"a b\" rt=5.000\nts=00:00:01 rt=4\n", "decimal=point"),
            new Seed("#Version: 1.0\n#Fields: date time time-taken\n2024-03-01 10:00:00 10\n", "size-unit=ms"),
            new Seed(
                    "RUN\tx\nREQUEST\t\t0\t5\nREQUEST\t\t2\t-1\n",
                    "where=1=REQUEST time=3 end-column=4 missing=-1 skip-missing"),
            new Seed("[20240513T1817Z] 0/5\n[20240513T1818Z] 0/4\n", "pattern=\\[(?<time>.*)\\].*/(?<size>.*)"));

    private Path directory;

    @BeforeProperty
    void create() throws IOException {
        directory = Files.createTempDirectory("tables");
    }

    @AfterProperty
    void delete() throws IOException {
        Files.deleteIfExists(directory.resolve("table.csv"));
        Files.delete(directory);
    }

    @Property(seed = "7", tries = 1000)
    @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
    void mutatedTextIsReadOrRefused(@ForAll("seeds") Seed seed, @ForAll("edits") List<Edit> edits) {
        Statistics.collect(isRead(edited(seed.text.getBytes(UTF_8), edits), seed.flags));
        Statistics.coverage(checker -> {
            checker.check(true).percentage(share -> share > 10);
            checker.check(false).percentage(share -> share > 10);
        });
    }

    @Property(seed = "1", tries = 100)
    void aMutatedWorkbookIsReadOrRefused(@ForAll("edits") List<Edit> edits) throws IOException {
        isRead(edited(WorkbookTest.requests("yyyy-mm-dd"), edits), "");
    }

    @Provide
    Arbitrary<Seed> seeds() {
        return Arbitraries.of(SEEDS);
    }

    @Provide
    Arbitrary<List<Edit>> edits() {
        Arbitrary<String> text = Arbitraries.oneOf(
                Arbitraries.strings()
                        .withChars("0123456789.,:;-+/=#\"'[]{} \t\n\r\\eETZPsmd\u0000\u001b\u00e9")
                        .ofMaxLength(3),
                Arbitraries.of(
                        "",
                        "1e308",
                        "9e9999",
                        "1e-9999",
                        "99999999999999999999",
                        "NaN",
                        "Total",
                        "\n\n",
                        "Feb 30",
                        "00"));
        return Combinators.combine(
                        Arbitraries.integers()
                                .between(0, 1000)
                                .withDistribution(RandomDistribution.uniform())
                                .map(n -> n / 1000.0),
                        Arbitraries.integers().between(0, 4),
                        text)
                .as(Edit::new)
                .list()
                .ofMinSize(1)
                .ofMaxSize(3);
    }

    private boolean isRead(byte[] bytes, String flags) {
        try {
            Trace trace = new Fixture(directory).trace(bytes, flags);
            assertThat(trace.arrivals()).isSorted().startsWith(0).hasSameSizeAs(trace.sizes());
            assertThat(Arrays.stream(trace.sizes())).allMatch(size -> size >= 0 && Double.isFinite(size));
            return true;
        } catch (BadInput refusal) {
            assertThat(refusal.getMessage())
                    .contains("table.csv")
                    .doesNotContainPattern("\\p{Cc}")
                    .hasSizeLessThan(2000);
            return false;
        }
    }

    private static byte[] edited(byte[] original, List<Edit> edits) {
        byte[] bytes = original;
        for (Edit edit : edits) {
            int from = (int) (edit.place * bytes.length);
            int to = Math.min(bytes.length, from + edit.removed);
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            out.write(bytes, 0, from);
            out.writeBytes(edit.inserted.getBytes(UTF_8));
            out.write(bytes, to, bytes.length - to);
            bytes = out.toByteArray();
        }
        return bytes;
    }
}
