package io.lindley.bench;

import io.lindley.distribution.Erlang;
import io.lindley.distribution.Laws;
import io.lindley.engine.Budget;
import io.lindley.engine.Report;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.study.Rare;
import io.lindley.study.Rare.Event;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;

/**
 * One run of a rare event until its 95% interval is within 1%, with the choice and the preparation of its method. A
 * parameter is a question and a probability, which is 1e-6 or 1e-15 to within a factor of 3. The defaults have a question
 * for each method; the slower questions are run by name, as in {@code -p question=ps@1e-15}.
 */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class RareEvents extends Suite {
    private static final double ONE_PERCENT = 0.01;

    @Param({
        "sojourn@1e-6",
        "sojourn@1e-15",
        "loss@1e-6",
        "loss@1e-15",
        "lifo@1e-6",
        "lifo@1e-15",
        "renewal-wait@1e-6",
        "renewal-wait@1e-15",
        "workload@1e-6",
        "workload@1e-15",
        "pareto-wait@1e-15",
        "first-departure@1e-15",
        "two-big-jobs-wait@1e-6",
        "two-big-jobs-loss@1e-6",
        "servers-busy-period@1e-6",
        "servers-ps@1e-6"
    })
    public String question;

    /** A question with its levels at the two probabilities. */
    private record Question(Rare study, double near, double far, double relativeError) {
        Question(QueueModel model, Event event, double near, double far) {
            this(Rare.of(model, event), near, far, ONE_PERCENT);
        }
    }

    @Benchmark
    public Report lindley() {
        Question asked = named(question.substring(0, question.indexOf('@')));
        double level = question.endsWith("@1e-6") ? asked.near() : asked.far();
        return VECTOR.run(asked.study().levels(level), Budget.relativeError(asked.relativeError()));
    }

    private static Question named(String name) {
        return switch (name) {
            case "sojourn" -> new Question(queue(0.7, "erlang(k=2,mean=1)"), Event.SOJOURN, 34, 84);
            case "loss" -> new Question(queue(0.8, "det(value=1)"), Event.LOSS, 29, 77);
            case "lifo" ->
                new Question(queue(0.6, "lomax(shape=4.2,mean=1)").with(Discipline.LIFO), Event.SOJOURN, 310, 37_000);
            case "renewal-wait" ->
                new Question(
                        Rare.of(
                                        QueueModel.of(Erlang.withMean(2, 2), Laws.parse("weibull(shape=0.5,mean=1)")),
                                        Event.WAIT)
                                .method(Rare.Method.STEERING),
                        150,
                        740,
                        ONE_PERCENT);
            case "workload" ->
                new Question(
                        Rare.of(queue(0.8, "lomax(shape=2.5,mean=1)"), Event.WORKLOAD)
                                .time(100),
                        2200,
                        9e6,
                        ONE_PERCENT);
            // The shortest run of these two methods is already within 1%, so they are asked for more.
            case "pareto-wait" -> new Question(Rare.of(HEADLINE, Event.WAIT), 8e3, 8e9, 1e-5);
            case "first-departure" ->
                new Question(Rare.of(queue(0.7, "erlang(k=2,mean=1)"), Event.FIRST_DEPARTURE), 21, 51, 5e-4);
            case "busy-period" -> new Question(queue(0.5, "exp(mean=1)"), Event.BUSY_PERIOD, 100, 320);
            case "lcfs" -> new Question(queue(0.6, "erlang(k=3,mean=1)").with(Discipline.LCFS), Event.WAIT, 100, 330);
            case "ps" -> new Question(queue(0.6, "exp(mean=1)").with(Discipline.PS), Event.SOJOURN, 85, 330);
            case "pareto-ps" ->
                new Question(queue(0.5, "pareto(shape=3.5,mean=1)").with(Discipline.PS), Event.SOJOURN, 80, 28_000);
            case "max-queue" ->
                new Question(Rare.of(queue(0.7, "exp(mean=1)"), Event.MAX_QUEUE).time(100), 37, 75, ONE_PERCENT);
            case "servers-sojourn" ->
                new Question(queue(3.2, "erlang(k=2,mean=1)").withServers(4), Event.SOJOURN, 14, 32);
            case "servers-loss" -> new Question(queue(80, "exp(mean=1)").withServers(100), Event.LOSS, 137, 230);
            case "two-big-jobs-wait" ->
                guided(queue(2.8, "pareto(shape=2.5,mean=1)").withServers(4), Event.WAIT, 25);
            case "two-big-jobs-loss" ->
                guided(queue(2.8, "pareto(shape=2.5,mean=1)").withServers(4), Event.LOSS, 60);
            case "servers-busy-period" -> guided(queue(1.4, "exp(mean=1)").withServers(2), Event.BUSY_PERIOD, 163);
            case "servers-ps" ->
                guided(queue(2.8, "exp(mean=1)").withServers(4).with(Discipline.PS), Event.SOJOURN, 34.7);
            default -> throw new IllegalArgumentException("no question is named " + name);
        };
    }

    /** A question for guided paths, which has a level at 1e-6 only and is run to 20%. */
    private static Question guided(QueueModel model, Event event, double near) {
        return new Question(Rare.of(model, event), near, Double.NaN, 0.2);
    }

    private static QueueModel queue(double arrivalRate, String service) {
        return QueueModel.poisson(arrivalRate, Laws.parse(service));
    }
}
