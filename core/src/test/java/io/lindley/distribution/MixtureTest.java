package io.lindley.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lindley.base.vector.Kernels;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MixtureTest {
    @Test
    void knowsItsAtoms() {
        Distribution both = Laws.parse("mixture(0.25:det(value=2),0.75:exp(mean=1))");
        assertThat(both.isContinuous()).isFalse();
        assertThat(both.isDiscrete()).isFalse();
        assertThat(both.atom(2)).isEqualTo(0.25);
        assertThat(both.atom(1)).isZero();
        assertThat(both.upperQuantile(0.2)).isEqualTo(2);
        Distribution atoms = Laws.parse("mixture(0.25:det(value=0),0.75:det(value=4))");
        assertThat(atoms.isDiscrete()).isTrue();
        assertThat(atoms.kinks()).containsExactly(0, 4);
        assertThat(atoms.upperQuantile(0.75)).isZero();
        assertThat(atoms.variance()).isEqualTo(3);
    }

    @Test
    void isOpenedAndJoined() {
        assertThat(Laws.parse("mixture(0.5:exp(mean=1),0:det(value=3),0.5:mixture(0.5:exp(mean=1),0.5:det(value=1)))"))
                .hasToString("mixture(0.75:exp(mean=1),0.25:det(value=1))")
                .isNotEqualTo(Laws.parse("mixture(0.75:exp(mean=1),0.25:det(value=2))"));
        assertThat(Laws.parse("mixture(1:exp(mean=2))")).isEqualTo(Exponential.withMean(2));
    }

    @Test
    void takesEmpiricalPartsAndTheirValuesIntoItsIdentity() {
        String text = "mixture(0.5:empirical(file=\"C:/a,b.csv\",column=x),0.5:exp(mean=1))";
        Distribution law = Laws.parse(text, (file, options) -> new double[] {1, 5});
        assertThat(law).hasToString(text);
        assertThat(law.mean()).isEqualTo(2);
        assertThat(law.identity())
                .isNotEqualTo(
                        Laws.parse(text, (file, options) -> new double[] {2, 4}).identity());
    }

    @Test
    void followsEachPartUntilItsProbabilityIsThatOfTheLeastUniform() {
        Distribution rare = Pareto.withScale(2.5, 1);
        Distribution common = Lognormal.withMu(1, 0);
        Distribution law = Mixture.of(new double[] {0x1p-10, 1 - 0x1p-10}, rare, common);
        Variates variates = Variates.of(law, RandomStream.of(Generator.SPLITMIX, 1, Kernels.SCALAR));
        double[] block = variates.block();
        Arrays.fill(block, 1 - 0x1p-53);
        block[0] = 0x1p-53;
        block[1] = 0x1p-10 - 0x1p-53;
        block[2] = 0x1p-10 + 0x1p-53;
        variates.fromUniforms();
        assertThat(rare.tail(block[0]) * 0x1p-10).isCloseTo(0x1p-53, withinPercentage(1));
        assertThat(block[1]).isCloseTo(1, withinPercentage(1e-9));
        assertThat(common.tail(block[2])).isCloseTo(0x1p-53, withinPercentage(1));
        assertThat(block[3]).isCloseTo(1 / block[2], withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            mixture(0.9:exp(mean=1),0.2:det(value=1))  | sum to 1, not 1.1
            mixture(-1:exp(mean=1),2:det(value=1))     | weight must lie between 0 and 1
            mixture(exp(mean=1),det(value=1))          | WEIGHT:LAW
            mixture(half:exp(mean=1))                  | weight: 'half' is not a finite number
            mixture(0.5:exp(mean=1),0.5:dett(value=1)) | unknown law 'dett'
            mixture()                                  | at least one law
            """)
    void refusesWithTheCause(String text, String cause) {
        assertThatIllegalArgumentException().isThrownBy(() -> Laws.parse(text)).withMessageContaining(cause);
    }
}
