package io.lindley.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Pareto;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import org.junit.jupiter.api.Test;

class QueueModelTest {
    private static final QueueModel MM1 = QueueModel.poisson(0.5, Exponential.withMean(1));

    @Test
    void theLoadCountsBatchesAndServers() {
        QueueModel model = MM1.with(Batch.fixed(6)).withServers(4);
        assertThat(model.arrivalRate()).isEqualTo(3);
        assertThat(model.load()).isEqualTo(0.75);
        assertThat(model.isPoisson()).isTrue();
        assertThat(model.isMG1()).isFalse();
        assertThat(model.withLoad(0.9).load()).isCloseTo(0.9, within(1e-15));
    }

    @Test
    void aLoadScalesTheGapsAndKeepsTheirShape() {
        assertThat(MM1.withLoad(0.8).arrivals()).hasToString("exp(rate=0.8)");
        QueueModel clocked = QueueModel.of(Deterministic.of(4), Exponential.withMean(1));
        assertThat(clocked.withLoad(0.5).arrivals()).isEqualTo(Deterministic.of(2));
    }

    @Test
    void roundingNeverMakesACriticalQueueStable() {
        for (int i = 1; i < 200; i++) {
            QueueModel model = QueueModel.of(Deterministic.of(0.7), Pareto.withMean(2.5, i / 7.0));
            assertThat(model.withLoad(1).load()).isEqualTo(1);
        }
    }

    @Test
    void aServiceTimeWithoutAMeanHasAnInfiniteLoadThatCannotBeSet() {
        QueueModel model = QueueModel.poisson(1, Pareto.withScale(0.8, 1));
        assertThat(model.load()).isInfinite();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.withLoad(0.5))
                .withMessageContaining("infinite");
    }

    @Test
    void whatHasNoMeaningIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> QueueModel.of(Deterministic.of(0), Deterministic.of(1)))
                .withMessageContaining("time never passes");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MM1.withServers(2).with(Discipline.symmetricWeights(2, 1)))
                .withMessageContaining("one server");
        assertThatIllegalArgumentException().isThrownBy(() -> MM1.withServers(0));
        assertThatIllegalArgumentException().isThrownBy(() -> MM1.withLoad(Double.NaN));
    }

    @Test
    void aModelSurvivesSerialisationWithItsConstants() throws IOException, ClassNotFoundException {
        QueueModel model = MM1.with(Discipline.LIFO);
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            out.writeObject(model);
        }
        var copy = (QueueModel) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        assertThat(copy).isEqualTo(model).isNotEqualTo(MM1);
        assertThat(copy.discipline()).isSameAs(Discipline.LIFO);
        assertThat(copy.batch()).isSameAs(Batch.NONE);
    }
}
