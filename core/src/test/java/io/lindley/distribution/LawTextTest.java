package io.lindley.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Properties of the text in which laws are written. */
class LawTextTest {
    private static final Laws.DataSource DATA = (file, options) -> new double[] {1, file.length()};

    /** Doubles with all their digits, from 10^low to 10^high. */
    private static Arbitrary<Double> magnitudes(int low, int high) {
        return Arbitraries.integers().between(1000 * low, 1000 * high).map(i -> StrictMath.pow(10, i / 1000.0));
    }

    private static Arbitrary<Distribution> plainLaws() {
        return Combinators.combine(magnitudes(-1, 1), magnitudes(-20, 20))
                .flatAs((shape, size) -> Arbitraries.of(List.of(
                        Exponential.withRate(size),
                        Exponential.withMean(size),
                        Deterministic.of(size),
                        Uniform.of(size, size * (1 + shape)),
                        Erlang.withMean(1 + (int) (10 * shape), size),
                        Gamma.withScale(shape, size),
                        Hyperexponential.of(size, 1 + shape),
                        Pareto.withMean(1 + shape, size),
                        Lomax.withScale(shape, size),
                        BoundedPareto.of(shape, size, size * (1 + shape)),
                        Lognormal.withMedian(shape, size),
                        Lognormal.withMu(shape, StrictMath.log(size)),
                        Weibull.withMean(shape, size))));
    }

    private static Arbitrary<Distribution> files() {
        return Arbitraries.strings()
                .withChars("ab ,:=\\'")
                .ofMinLength(1)
                .ofMaxLength(8)
                .map(name -> Laws.parse(
                        "empirical(file=\"" + name + "\",pattern=\"(" + name + "\",where=a=1,where=b=2)", DATA));
    }

    @Provide
    Arbitrary<Distribution> laws() {
        return Arbitraries.recursive(
                () -> Arbitraries.oneOf(plainLaws(), plainLaws(), files()),
                parts -> Combinators.combine(magnitudes(-3, 0), parts, parts)
                        .as((weight, one, other) -> Mixture.of(new double[] {weight / 2, 1 - weight / 2}, one, other)),
                0,
                2);
    }

    @Property(seed = "1", tries = 500)
    void aLawsTextReadsBack(@ForAll("laws") Distribution law) {
        Distribution read = Laws.parse(law.toString(), DATA);
        assertThat(read).isEqualTo(law).hasToString(law.toString());
        assertThat(read.identity()).isEqualTo(law.identity());
    }

    @Provide
    Arbitrary<String> mutatedTexts() {
        Arbitrary<String> inserts = Arbitraries.oneOf(
                Arbitraries.strings().withChars("(),=:\"'-+.e019 \n").ofMaxLength(3),
                Arbitraries.of("1e308", "e-320", "NaN", "mixture(", "mean=1,", "\u0000"));
        return Arbitraries.recursive(
                () -> laws().map(Distribution::toString),
                texts -> Combinators.combine(
                                texts,
                                Arbitraries.integers().between(0, 400),
                                Arbitraries.integers().between(0, 4),
                                inserts)
                        .as((text, place, cut, insert) -> {
                            int at = place % (text.length() + 1);
                            return text.substring(0, at) + insert + text.substring(Math.min(text.length(), at + cut));
                        }),
                1,
                3);
    }

    @Property(seed = "1", tries = 3000)
    void anyTextGivesALawOrARefusalInWords(@ForAll("mutatedTexts") String text) {
        Distribution law;
        try {
            law = Laws.parse(text, DATA);
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal)
                    .isExactlyInstanceOf(IllegalArgumentException.class)
                    .message()
                    .contains(" ");
            return;
        }
        assertThat(law.mean()).isBetween(law.min() * (1 - 1e-12), law.max() * (1 + 1e-12));
        assertThat(law.tail(1)).isBetween(0.0, 1.0);
    }
}
