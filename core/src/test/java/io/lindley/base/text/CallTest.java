package io.lindley.base.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CallTest {
    @Test
    void readsSpacesCaseAndQuotedValues() {
        Call call = Call.parse(" Empirical( File = \"a, (b).csv\" , scale=1e-3, column=it's) ");
        assertThat(call.name()).isEqualTo("empirical");
        assertThat(call.text("file")).isEqualTo("a, (b).csv");
        assertThat(call.text("column")).isEqualTo("it's");
        assertThat(call.number("scale")).isEqualTo(0.001);
    }

    @Test
    void keepsANestedCallWhole() {
        String law = "mixture(0.5:exp(mean=1),0.5:empirical(file=\"a),b\",column=x))";
        Call call = Call.parse("short(share=0.7,service=" + law + ",patience=det(value=2))");
        assertThat(call.keys()).containsExactly("share", "service", "patience");
        assertThat(call.text("service")).isEqualTo(law);
        assertThat(Call.parse(law).arguments()).hasSize(2);
    }

    @Test
    void takesALoneBracketForText() {
        assertThat(Call.parse("empirical(file=a(1.csv,column=x)").text("file")).isEqualTo("a(1.csv");
        assertThat(Call.parse("empirical(file=1)a.csv,column=x)").text("column"))
                .isEqualTo("x");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            law(2.5,1)           | as in law(shape=2)
            law(shape=1,shape=2) | 'shape' twice
            law(shpae=1)         | did you mean 'shape'?
            law(shape=NaN)       | 'NaN' is not a finite number
            law(shape=1d)        | '1d' is not a finite number
            law(shape=1e999)     | '1e999' is not a finite number
            law(shape=1          | closing bracket
            law()                | needs 'shape'
            """)
    void refusesWithTheCause(String text, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> Call.parse(text).allow("law(shape=2)", "shape").number("shape"))
                .withMessageContaining(cause);
    }
}
