package io.lindley.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DisciplineTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "FCFS | fcfs | false",
                "lcfs | lcfs | false",
                "lcfs-pr | lifo | true",
                "ps | ps | true",
                "PS(limit=3) | ps(limit=3) | false",
                "srpt | srpt | false",
                "priority-pr | priority-pr | false",
                "symmetric( geometric = 0.50 ) | symmetric(geometric=0.5) | true",
                "symmetric(weights=2:1.0:0) | symmetric(weights=2:1:0) | true"
            })
    void readsBackWhatItWrites(String typed, String written, boolean symmetric) {
        Discipline discipline = Discipline.parse(typed);
        assertThat(discipline).hasToString(written).isEqualTo(Discipline.parse(written));
        assertThat(discipline.isSymmetric()).isEqualTo(symmetric);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fcsf | did you mean 'fcfs'",
                "round-robin | choose from",
                "ps(share=1) | no parameter 'share'",
                "symmetric | needs 'geometric' or 'weights'",
                "symmetric(0.5) | symmetric(geometric=0.5)",
                "symmetric(geometric=-1) | 0 or more",
                "symmetric(weights=0:1) | first weight",
                "symmetric(weights=1:-1) | 0 or more",
                "symmetric(weights=1:x) | x",
                "symmetric(weights=1:1e-300) | 1e15"
            })
    void refusalsNameTheCause(String typed, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Discipline.parse(typed))
                .withMessageContaining(cause);
    }

    @Test
    void severalServersUnderWeightsAreRefusedWithAnAlternative() {
        Discipline.LIFO.requireServers(3);
        Discipline.PS.requireServers(3);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Discipline.symmetricGeometric(0.5).requireServers(3))
                .withMessageContaining("ps or lifo");
    }
}
