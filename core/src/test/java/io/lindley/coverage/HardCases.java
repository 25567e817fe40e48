package io.lindley.coverage;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Laws;
import io.lindley.distribution.Pareto;
import io.lindley.engine.Budget;
import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.model.QueueModel;
import io.lindley.study.Maxima;
import io.lindley.study.Stationary;
import io.lindley.study.Transient;
import java.util.List;

/** Questions whose means rest on big jobs, on which plain averages cover as seldom as one time in eight. */
final class HardCases {
    private static final Distribution PARETO = Pareto.withMean(2.5, 1);

    private HardCases() {}

    /** One row with a true value that was found independently, to this tolerance. */
    private static List<Survey.Count> known(Study study, Budget budget, Row row, double truth, double tolerance) {
        var configuration = new Configurations.Configuration(study, budget, "", Double.POSITIVE_INFINITY);
        return List.of(new Survey.Count(configuration, row, truth, tolerance));
    }

    private static Row moment(String quantity, int k) {
        return Row.of(quantity + "_moment").at("k", k);
    }

    /** The truths of the queue's moments are from Takács's transform. */
    static List<Survey.Count> lateQueue(Budget budget) {
        Study study = Transient.of(QueueModel.poisson(0.5, PARETO)).times(10_000);
        return known(study, budget, moment("queue", 2).at("t", 10_000), 14.358, 0);
    }

    static List<Survey.Count> queueToLooseTarget() {
        Study study = Transient.of(QueueModel.poisson(0.5, PARETO)).times(1000);
        return known(study, Budget.relativeError(0.2), moment("queue", 2).at("t", 1000), 5.9685, 0);
    }

    static List<Survey.Count> longestQueue() {
        Study study = Maxima.ofQueue(QueueModel.poisson(0.5, Laws.parse("lognormal(sigma=3,mean=1)")))
                .cycles(10);
        return known(study, Budget.replications(1000), Row.of("max_mean"), 7.5, 0.1);
    }

    static List<Survey.Count> outlier() {
        QueueModel model =
                QueueModel.poisson(1, Configurations.withOutlier(10_000, 5000)).withLoad(0.5);
        return Survey.withExactValues(
                Configurations.Configuration.of(Transient.of(model).times(5).moments(1), 3000));
    }

    static List<Survey.Count> twoBigJobs() {
        QueueModel model =
                QueueModel.poisson(0.8, Laws.parse("lognormal(sigma=2,mean=1)")).withServers(2);
        Study study = Stationary.of(model).moments(1).only(Stationary.Quantity.QUEUE);
        return known(study, Budget.relativeError(0.2), moment("queue", 1), 2.644, 0.009);
    }

    static List<Survey.Count> headlineWait(Budget budget) {
        Study study = Stationary.of(QueueModel.poisson(0.8, PARETO)).moments(1).only(Stationary.Quantity.WAIT);
        return known(study, budget, moment("wait", 1), 3.6, 0);
    }
}
