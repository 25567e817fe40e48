package io.lindley.runner.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lindley.runner.error.BadInput;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing is dropped or guessed in silence. */
class TableRefusalsTest {
    private Fixture fixture;

    @BeforeEach
    void create(@TempDir Path directory) {
        fixture = new Fixture(directory);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Inf", "NaN", "-1", "NA", "", "1e999", "12kB", "0x10", "1f", "1.2.3", "#DIV/0!", "abc"})
    void aBadSizeIsNamedWithItsLineAndColumn(String cell) {
        assertRefused("time,size\n\n0,1\n1," + cell + "\n2,1\n", "column=size", "line 4, column 2 ('size')");
        assertRefused("time,size\n0," + cell + "\n1,1\n2,1\n", "column=2", "line 2, column 2");
        assertRefused("time,size\n0," + cell + "\n", "column=size", "line 2, column 2");
        assertRefused("0;" + cell + "\n1;1\n2;1\n", "column=2", "line 1, column 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Inf", "NaN", "-1", "NA", "1.2.3", "12ms", "<5", "４２．５"})
    void aBadFirstCellIsNoHeader(String cell) {
        assertRefused(cell + "\n1\n2\n", "", "line 1, column 1");
    }

    @Test
    void aWordyFirstCellDoesNotPushTheHeaderAside() {
        assertRefused("size\nabout 4.5\n1\n2\n", "", "line 2, column 1 ('size')");
    }

    @Test
    void aStrayLineInAShortFileIsNamed() {
        assertThatThrownBy(() -> fixture.trace("time,size\n0,1\noops\n1,2\n", "time", "size"))
                .hasMessageContaining("line 3, column 1");
    }

    @Test
    void clocksAreDurationsUnlessGapsAreAskedFor() {
        assertThat(fixture.law("talk\n0:01:30\n25:00:00\n", "")).containsExactly(90, 90_000);
        assertThat(fixture.warnings).singleElement().asString().contains("durations", "gaps=true");
        assertRefused("talk\n0:01:30\n1:30\n", "", "line 3", "durations=m:ss");
    }

    @Test
    void holesInALoneColumnAreCounted() {
        assertThat(fixture.law("\nsize\n1\n2\n\n", "")).containsExactly(1, 2);
        assertThat(fixture.warnings).isEmpty();
        assertThat(fixture.law("size\n\n1\n\"\"\n2\n", "")).containsExactly(1, 2);
        assertThat(fixture.warnings).singleElement().asString().contains("2 rows, the first on line 2", "empty");
    }

    @Test
    void aTotalWithoutALabelIsNamed() {
        assertThat(fixture.law("size\n0.1\n0.2\n0.3\n0.1\n0.7\n", "")).hasSize(5);
        assertThat(fixture.warnings).singleElement().asString().contains("if that is a total");
    }

    @Test
    void aThousandOrThreeDecimals() {
        String text = "host,size\na,\"1,234\"\nb,7\n";
        assertRefused(text, "", "line 2", "decimal=comma", "decimal=point");
        assertThat(fixture.law(text, "decimal=comma")).containsExactly(1.234, 7);
        assertThat(fixture.law(text, "decimal=point")).containsExactly(7, 1234);
        assertRefused("host;size\na;1.234\nb;7\n", "", "ambiguous");
        assertThat(fixture.law("size\n1.234\n7\n", "")).containsExactly(1.234, 7);
        assertThat(fixture.law("time;size\n0,5;1.234\n", "column=size")).containsExactly(1234);
    }

    @Test
    void theLastRowCanSettleTheDecimalMark() {
        String rows = "host;size\n" + "a;1,234\n".repeat(500);
        assertThat(fixture.law(rows + "b;0,5", "")).containsOnly(0.5, 1.234);
        assertThat(fixture.law(rows + "b;0.5", "")).containsOnly(0.5, 1234);
        assertThat(fixture.law(rows + "b;12,34,567", "")).containsOnly(1234, 1234567);
        assertRefused(rows + "b;0,5\nc;0.5", "", "line 503", "line 502");
    }

    @Test
    void oneColumnOrTwo() {
        String text = "1,5\n2,25\n";
        assertRefused(text, "column=1", "delimiter=none", "delimiter=comma");
        assertThat(fixture.law(text, "delimiter=none")).containsExactly(1.5, 2.25);
        assertThat(fixture.law(text, "decimal=comma")).containsExactly(1.5, 2.25);
        assertThat(fixture.law(text, "column=1,delimiter=comma")).containsExactly(1, 2);
        assertThat(fixture.law(text, "column=2")).containsExactly(5, 25);
        assertThat(fixture.trace(text, null, null).sizes()).containsExactly(5, 25);
    }

    @Test
    void rowsThatDoNotLineUpAreRefused() {
        assertRefused("time,size\n0,1\n1,2,5\n2,1\n3,1\n", "column=size", "line 3", "3 cells where 2");
        assertRefused("time,size\n0,1,5\n0,2,5\n", "column=2", "line 2", "3 cells where 2");
        assertRefused("a b c\n1 2 3\n1 3\n1 2 3\n1 2 3\n", "column=b", "line 3", "2 cells where 3");
        assertRefused("size,note\n1,a\n2,\"b\n3,c\n", "column=size", "line 3", "never closed");
        assertRefused("size,note\n1,a\n2,\"b\n3,\"c\"\n", "column=size", "line 3", "never closed");
    }

    @Test
    void aWrongColumnIsAnsweredWithTheRightOnes() {
        assertRefused("time,size\n0,1\n", "column=sise", "no column 'sise'", "1 'time', 2 'size'");
        assertRefused("time,size\n0,1\n", "column=3", "no column '3'");
        assertRefused("time,size\n0,1\n", "", "column=NAME");
        assertRefused("a,A,b,b\n0,1,2,3\n", "column=b", "several columns called 'b'");
        assertThat(fixture.law("a,A,b,b\n0,1,2,3\n", "column=A")).containsExactly(1);
        assertRefused("\"\",\"x\"\n\"1\",5\n", "column=1", "row names");
        assertRefused("time\n2024-05-01\n", "", "gaps=true");
        assertRefused("size\n1\n", "colum=1", "column");
        assertRefused("size\n1\n", "gaps=yes", "true, false");
    }

    @Test
    void aFileWithoutDataIsRefused() {
        assertRefused("\n", "", "is empty");
        assertRefused("time,size\n", "column=size", "no rows of data");
        assertRefused("# a\n", "column=1", "table.csv");
        assertRefused("<?xml version=\"1.0\"?>\n", "", "XML");
        assertRefused("time\n1\n", "gaps=true", "a gap needs two");
        assertRefused("size\n" + "1".repeat(1 << 21), "", "line 2", "limit");
    }

    @Test
    void theHeaderCanBePointedOut() {
        assertThat(fixture.law("year,2023\n1,5\n", "column=2023,header-line=1")).containsExactly(5);
        assertThat(fixture.law("text\n".repeat(300) + "a,b\n1,5\n", "column=b,header-line=301"))
                .containsExactly(5);
        assertRefused("size\n1\n", "header-line=0", "line 1");
    }

    @Test
    void whateverIsLeftOutIsCounted() {
        String text = "Title\nhost,size\na,1\nb,NA\n# note\nc,\nhost,size\nd,2\nTotal,3\n";
        assertRefused(text, "", "line 4", "skip-missing=true");
        assertThat(fixture.law(text, "skip-missing=true")).containsExactly(1, 2);
        assertThat(String.join("\n", fixture.warnings))
                .contains(
                        "line 1 was left out as a title",
                        "2 rows, the first on line 4, were left out for a missing value",
                        "line 5 was left out as a comment",
                        "line 7 was left out as a repeat of the header",
                        "line 9 was left out as a total");
    }

    private void assertRefused(String text, String keys, String... words) {
        assertThatThrownBy(() -> fixture.law(text, keys))
                .isInstanceOf(BadInput.class)
                .hasMessageContainingAll(words);
    }
}
