package io.lindley.runner.verify;

import io.lindley.base.text.Numbers;
import io.lindley.engine.Estimate;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Batch;
import io.lindley.model.Dispatch;
import io.lindley.model.QueueModel;
import io.lindley.network.Network;
import io.lindley.runner.verify.Check.Relation;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;

/** One finished run, and the checks that a claim can make on it. */
final class Experiment {
    /** The details of a question that tell it from the others of its claim. */
    private static final List<String> NAMING =
            List.of("of", "event", "cycles", "customers", "time", "initial_work", "initial_customers");

    private final String command;
    private final Report report;
    private final Consumer<Check> record;

    Experiment(String command, Report report, Consumer<Check> record) {
        this.command = command;
        this.report = report;
        this.record = record;
    }

    /** Every row of these quantities has the exact value in its interval. */
    Experiment agrees(String... quantities) {
        for (String quantity : quantities) {
            List<Estimate> rows = report.estimates().stream()
                    .filter(estimate -> estimate.row().quantity().equals(quantity))
                    .toList();
            if (rows.isEmpty()) {
                throw new IllegalStateException("there is no " + quantity + " in: " + command);
            }
            rows.forEach(estimate -> check(estimate, Relation.EQUALS, estimate.exact(), 0));
        }
        return this;
    }

    /** The row has this value, which comes from a closed form of the claim's own, in its interval. */
    Experiment agrees(Row row, double value) {
        return check(report.estimate(row), Relation.EQUALS, value, 0);
    }

    /** The row's interval excludes this value. */
    Experiment rejects(Row row, double value) {
        return check(report.estimate(row), Relation.DIFFERS, value, 0);
    }

    /** The row's interval comes within this share of the asymptotic value that the report gives. */
    Experiment nearLimit(Row row, double share) {
        return near(row, report.estimate(row).asymptotic(), share);
    }

    /** The row's interval comes within this share of a limit that the claim gives. */
    Experiment near(Row row, double limit, double share) {
        return check(report.estimate(row), Relation.NEAR, limit, share);
    }

    /** All of the row's interval is relatively closer to a limit than any of an earlier row's was to its own. */
    Experiment closerTo(Row row, double limit, Estimate earlier, double earlierLimit) {
        double before = Check.distanceToInterval(earlier.interval(), earlierLimit);
        return check(report.estimate(row), Relation.CLOSER, limit, before);
    }

    /**
     * The tail at each of these rising levels is closer to its limit than at the level before. The claim gives the
     * limit, since a report has an asymptote only where it is already near.
     */
    Experiment approaches(String quantity, DoubleUnaryOperator limit, double... levels) {
        for (int i = 1; i < levels.length; i++) {
            double before = levels[i - 1];
            closerTo(
                    at(quantity, levels[i]),
                    limit.applyAsDouble(levels[i]),
                    estimate(at(quantity, before)),
                    limit.applyAsDouble(before));
        }
        return this;
    }

    Estimate estimate(Row row) {
        return report.estimate(row);
    }

    /** The row of a tail at a level. */
    static Row at(String quantity, double level) {
        return Row.of(quantity).at("x", level);
    }

    private Experiment check(Estimate estimate, Relation relation, double reference, double share) {
        record.accept(new Check(command, label(), estimate, relation, reference, share));
        return this;
    }

    private String label() {
        return report.study().network().map(Experiment::label).orElseGet(this::labelOfQueue);
    }

    private static String label(Network network) {
        StringJoiner label = new StringJoiner(", ");
        network.stations()
                .forEach(station ->
                        label.add(station.name() + " " + station.facility().discipline()));
        return label.toString();
    }

    private String labelOfQueue() {
        QueueModel model = report.study().model().orElseThrow();
        StringJoiner label = new StringJoiner(", ")
                .add(model.discipline().toString())
                .add(family(model.arrivalProcess()) + "/"
                        + (model.classes().isEmpty() ? family(model.service()) : "classes") + "/" + places(model));
        if (model.load() > 0 && model.arrivalProcess().kind() != ArrivalProcess.Kind.PROFILE) {
            label.add("load " + Numbers.text(model.load(), 3));
        }
        model.patience().ifPresent(patience -> label.add(family(patience) + " patience"));
        if (!model.dispatch().equals(Dispatch.NONE)) {
            label.add(model.dispatch() + " dispatch");
        }
        if (!model.batch().equals(Batch.NONE)) {
            label.add("batches");
        }
        report.study().details().forEach((key, value) -> {
            if (NAMING.contains(key)) {
                label.add(key.replace('_', ' ') + " " + value);
            }
        });
        return label.toString();
    }

    /** The servers, and the capacity if there is one, as in Kendall's notation. */
    private static String places(QueueModel model) {
        return (model.servers() == QueueModel.UNLIMITED ? "inf" : Integer.toString(model.servers()))
                + (model.capacity() == QueueModel.UNLIMITED ? "" : "/" + model.capacity());
    }

    private static String family(Object law) {
        return law.toString().replaceFirst("\\(.*", "");
    }
}
