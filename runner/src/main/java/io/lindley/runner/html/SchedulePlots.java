package io.lindley.runner.html;

import io.lindley.base.text.Numbers;
import io.lindley.engine.Estimate;
import io.lindley.model.QueueModel;
import io.lindley.runner.output.ClassNames;
import io.lindley.solve.ScheduleSolution;
import io.lindley.solve.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The plots of a schedule that was solved for: the demand, the staff, and each target's row, over the windows. */
public final class SchedulePlots {
    private SchedulePlots() {}

    /** The solution must have a schedule. */
    public static List<Plot> of(ScheduleSolution solution) {
        Optional<QueueModel> alone = solution.report().orElseThrow().study().model();
        double[] edges = solution.edges();
        double[] rates = solution.arrivalRates();

        double[] counts =
                solution.counts().stream().mapToDouble(Integer::doubleValue).toArray();

        List<Plot> plots = new ArrayList<>();
        plots.add(demand(edges, rates).timeX().keepInSight(0));
        Plot staff = new Plot("Staff", "time", "servers").timeX().add(steps("servers", edges, counts));
        alone.ifPresent(queue -> {
            double perReplica =
                    queue.service().mean() / Math.max(1, queue.facility().replicas());
            staff.add(steps(
                    "offered load",
                    edges,
                    Arrays.stream(rates).map(rate -> rate * perReplica).toArray()));
        });
        plots.add(staff.keepInSight(0));
        ClassNames classes = ClassNames.of(solution.report().orElseThrow().study());
        for (Target target : solution.targets()) {
            plots.add(ofTarget(target.on(classes.shown(target.row())), solution.rowsOf(target))
                    .timeX());
        }
        return plots;
    }

    /** Windows of one length show their arrivals, which people count more readily than a rate a second. */
    private static Plot demand(double[] edges, double[] rates) {
        double length = edges[1] - edges[0];
        boolean alike = IntStream.range(0, rates.length)
                .allMatch(window -> Math.abs(edges[window + 1] - edges[window] - length) <= 1e-9 * length);
        return alike
                ? new Plot("Demand", "time", "arrivals in a window")
                        .add(steps(
                                "expected arrivals",
                                edges,
                                Arrays.stream(rates).map(rate -> rate * length).toArray()))
                : new Plot("Demand", "time", "arrivals per unit of time").add(steps("arrival rate", edges, rates));
    }

    /** The last value is repeated at the last edge, so that its window has a width. */
    private static Curve steps(String name, double[] edges, double[] values) {
        double[] held = Arrays.copyOf(values, edges.length);
        held[values.length] = values[values.length - 1];
        return Curve.steps(name, edges, held);
    }

    private static Plot ofTarget(Target target, List<Estimate> rows) {
        String bound = Numbers.text(target.bound(), 6);
        String name = target.row().toString();
        Curve estimates = Curve.points(
                        "estimate",
                        column(rows, row -> (key(row, "from") + key(row, "to")) / 2),
                        column(rows, Estimate::value))
                .withInterval(
                        column(rows, row -> row.interval().low()),
                        column(rows, row -> row.interval().high()));
        return new Plot("Target: " + name + (target.atLeast() ? " ≥ " : " ≤ ") + bound, "time", name)
                .guide(target.bound(), "target " + bound)
                .add(estimates);
    }

    private static double key(Estimate row, String key) {
        return Objects.requireNonNull(row.row().at().get(key));
    }

    private static double[] column(List<Estimate> rows, ToDoubleFunction<Estimate> value) {
        return rows.stream().mapToDouble(value).toArray();
    }
}
