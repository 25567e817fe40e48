package io.lindley.study;

import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.distribution.Exponential;
import io.lindley.distribution.Laws;
import io.lindley.engine.Study;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import org.junit.jupiter.api.Test;

/** Chunks are sized by what they cost. */
class ChunksTest {
    private static final Exponential UNIT = Exponential.withMean(1);

    @Test
    void aLongPathOnTheStationIsAChunkOfItsOwn() {
        assertThat(Transient.of(QueueModel.poisson(0.5, UNIT).withServers(2).with(Discipline.SRPT))
                        .times(1e8)
                        .chunkSize())
                .isEqualTo(1);
    }

    @Test
    void aDefaultRunOfALongMemoryHasSeveralChunks() {
        Study study = Stationary.of(QueueModel.poisson(0.996 * 50, UNIT).withServers(50));
        assertThat(study.defaultReplications()).isGreaterThan(study.chunkSize());
    }

    @Test
    void aPathCostsTheCustomersThatComeBetweenRareGaps() {
        // The rate gives 800 arrivals by then, but a gap cut at 1,000 has a mean of 0.018.
        QueueModel queue = QueueModel.of(Laws.parse("pareto(shape=1.001,mean=1.25)"), UNIT);
        assertThat(Transient.of(queue).times(1000).cost()).isBetween(5e4, 6e4);
    }

    /** Between its rare long gaps this source is about 50 times as fast as its mean rate of 3,000. */
    @Test
    void impatientCustomersBetweenLongGapsCountTowardsTheMemory() {
        QueueModel model = QueueModel.of(Laws.parse("pareto(shape=1.001,mean=1)"), Laws.parse("exp(mean=1)"))
                .withServers(2000)
                .withLoad(1.5)
                .withPatience(Laws.parse("exp(mean=310)"));
        assertThat(Requirements.backlog(model, 7600, 0)).isBetween(2e7, 1e8);
    }
}
