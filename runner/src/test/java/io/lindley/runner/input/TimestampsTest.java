package io.lindley.runner.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lindley.runner.input.cell.Times;
import io.lindley.runner.input.layout.TableOptions;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimestampsTest {
    /** Across noon, midnight, a year's end, a leap day and the start of summer time. */
    private static final List<Instant> INSTANTS = List.of(
            Instant.parse("2023-12-31T12:00:05Z"),
            Instant.parse("2023-12-31T23:59:59Z"),
            Instant.parse("2024-01-01T00:00:01Z"),
            Instant.parse("2024-03-02T07:08:09Z"),
            Instant.parse("2024-05-13T18:17:03Z"));

    private Fixture fixture;

    @BeforeEach
    void create(@TempDir Path directory) {
        fixture = new Fixture(directory);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            yyyy-MM-dd HH:mm:ss                | UTC              | en
            yyyy-MM-dd'T'HH:mm:ss.SSSSSSSSSX   | UTC              | en
            yyyy-MM-dd HH:mm:ss,SSS            | UTC              | en
            yyyy-MM-dd'T'HH:mm:ssXXX           | Europe/Amsterdam | en
            yyyy-MM-dd'T'HH:mm:ssXXX'['VV']'   | America/St_Johns | en
            yyyy-MM-dd HH:mm:ssx               | America/New_York | en
            yyyy-MM-dd HH:mm:ss Z z            | Europe/Amsterdam | en
            yyyy-MM-dd HH:mm:ss z              | Asia/Tokyo       | en
            yyyy/M/d H:mm:ss                   | UTC              | en
            yyyyMMdd'T'HHmmssX                 | UTC              | en
            yyyyMMddHHmmss                     | UTC              | en
            dd.MM.yyyy HH:mm:ss                | UTC              | en
            d.M.yy H.mm.ss                     | UTC              | en
            dd/MM/yyyy HH:mm:ss                | UTC              | en
            dd-MM-yyyy HH:mm:ss                | UTC              | en
            M/d/yyyy h:mm:ss a                 | UTC              | en
            M/d/yy, h:mm:ss a                  | UTC              | en
            dd-MMM-yy HH:mm:ss                 | UTC              | en
            MMMM d, yyyy 'at' h:mm:ss a        | UTC              | en
            EEE, dd MMM yyyy HH:mm:ss 'GMT'    | UTC              | en
            EEE MMM d HH:mm:ss z yyyy          | America/New_York | en
            EEE MMM dd yyyy HH:mm:ss 'GMT'Z    | Europe/Amsterdam | en
            d. MMMM yyyy HH:mm:ss              | UTC              | de
            d MMM yyyy HH:mm:ss                | UTC              | fr
            yyyy年M月d日 HH:mm:ss               | UTC              | en
            """)
    void everySpellingGivesTheSameTimes(String pattern, String zone, String language) {
        DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.forLanguageTag(language))
                .withZone(ZoneId.of(zone));
        StringBuilder text = new StringBuilder("time;size\n");
        INSTANTS.forEach(instant -> text.append(format.format(instant)).append(";1\n"));
        double[] expected = INSTANTS.stream()
                .mapToDouble(instant ->
                        (double) Duration.between(INSTANTS.get(0), instant).toSeconds())
                .toArray();
        assertThat(fixture.trace(text.toString(), "time", "size").arrivals()).containsExactly(expected);
        assertThat(fixture.warnings).isEmpty();
    }

    @Test
    void anyNumberOfDecimals() {
        assertThat(gaps("2024-05-01 10:00:00.000000000001\n2024-05-01 10:00:00.5000000000010000000000000", ""))
                .containsExactly(0.5);
    }

    @Test
    void dayAndMonthAreAskedForOnlyIfTheyMatter() {
        String twoDays = "01/02/2024 10:00\n02/02/2024 10:00";
        assertThatThrownBy(() -> gaps(twoDays, ""))
                .hasMessageContainingAll("line 3", "column 1", "date-order=dmy or date-order=mdy");
        assertThat(gaps(twoDays, "date-order=dmy")).containsExactly(86_400);
        assertThat(gaps(twoDays, "date-order=mdy")).containsExactly(31 * 86_400);
        assertThat(gaps("01/02/2024 10:00\n01/02/2024 10:01", "")).containsExactly(60);
        assertThat(gaps("01.02.2024\n02.02.2024", "")).containsExactly(86_400);
        assertThatThrownBy(() -> gaps("24-02-13\n24-02-14", "")).hasMessageContaining("date-order=ymd");
        assertThat(gaps("24-02-13\n24-02-14", "date-order=ymd")).containsExactly(86_400);
    }

    @ParameterizedTest
    @CsvSource({
        "13/02/2024, 02/14/2024, needs date-order=mdy",
        "2023-02-28, 2023-02-29, not a date in the calendar",
        "2024-05-01 10:00, 2024-05-01 25:00, not a date or time",
        "2024-05-01 10:00, 2024-05-01 13:00 PM, not a date or time",
        "2024-05-01 10:00, 2024-05-01 10:00Z, an offset",
        "2024-05-01 10:00 CST, 2024-05-01 10:00 CDT, an offset",
        "2024-05-01 10:00, 10:01, give every row a date",
        "2024-05-01 10:00, 1700000000, not a date or time",
        "1, 1e19, outside the range",
    })
    void whatCannotBeComparedIsRefused(String first, String second, String reason) {
        assertThatThrownBy(() -> gaps(first + "\n" + second, "")).hasMessageContainingAll("line 3", reason);
    }

    @Test
    void timesOfDayPassMidnightAloud() {
        assertThat(gaps("23:59:58\n23:59:59.5", "")).containsExactly(1.5);
        assertThat(fixture.warnings).isEmpty();
        assertThat(gaps("23:59:58\n00:00:01", "")).containsExactly(3);
        assertThat(fixture.warnings).anyMatch(warning -> warning.contains("midnight"));
    }

    @Test
    void millisecondsAreConvertedAloudAndNeverTwice() {
        String text = "1700000000000\n1700000000700";
        assertThat(gaps(text, "time-unit=ms")).containsExactly(0.7);
        assertThat(gaps(text, "time-unit=s")).containsExactly(700);
        assertThat(gaps(text, "scale=0.001")).containsExactly(700 * 0.001);
        Trace scaled = Trace.read(
                fixture.save("1700000000000 1\n1700000000700 1".getBytes(UTF_8)),
                new Trace.Choice("1", 0.001),
                new Trace.Choice("2", null),
                null,
                TableOptions.ofFlags(Map.of()),
                fixture.warnings::add);
        assertThat(scaled.arrivals()).containsExactly(0, 0.7);
        assertThat(fixture.warnings).isEmpty();
        assertThat(gaps(text, "")).containsExactly(0.7);
        assertThat(fixture.warnings).singleElement().asString().contains("time-unit=s");
    }

    @Test
    void aSpreadsheetsDayNumbersArePointedOut() {
        assertThat(gaps("45424.5\n45424.75", "scale=86400")).containsExactly(21_600);
        assertThat(fixture.warnings).isEmpty();
        assertThat(gaps("45424.5\n45424.75", "")).containsExactly(0.25);
        assertThat(fixture.warnings).singleElement().asString().contains("scale=86400");
    }

    @Test
    void differencesAreRoundedOnce() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 20_000; trial++) {
            BigDecimal start = BigDecimal.valueOf(random.nextLong() / 4, random.nextInt(19));
            BigDecimal gap = BigDecimal.valueOf(random.nextLong() >>> random.nextInt(4, 60), random.nextInt(19));
            Times times = new Times();
            times.add(trial % 2 == 0 ? start.toPlainString() : start.unscaledValue() + "e-" + start.scale());
            times.add(
                    trial % 3 == 0
                            ? start.add(gap).toPlainString()
                            : String.format(Locale.ROOT, "%.40E", start.add(gap)));
            assertThat(times.between(0, 1)).isEqualTo(Double.parseDouble(gap.toString()));
        }
    }

    private double[] gaps(String cells, String keys) {
        return fixture.law("time\n" + cells, "gaps=true," + keys);
    }
}
