package io.lindley.runner.html;

import io.lindley.base.text.Numbers;
import io.lindley.engine.Estimate;
import io.lindley.solve.Target;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** The plot of one target of {@code --solve}: the row at each value that was tried, its bound, and the answer. */
public final class SolvePlot {
    private SolvePlot() {}

    /** The answer is NaN if no value meets the targets. */
    public static Plot of(String flag, Target sought, double answer, Map<Double, Estimate> triedByValue) {
        var tried = new TreeMap<>(triedByValue);
        String rowName = sought.row().toString();
        double bound = sought.bound();
        String target = rowName + (sought.atLeast() ? " ≥ " : " ≤ ") + Numbers.text(bound, 6);
        var plot = new Plot("Target: " + target, flag, rowName).guide(bound, "target " + Numbers.text(bound, 6));
        double[] x = tried.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        EstimatePlots.estimateAndExact(List.copyOf(tried.values()), x, false)
                .forEach(curve -> plot.add(curve.inFamily("").withPoints()));
        if (!Double.isNaN(answer)) {
            plot.mark(answer, "answer: " + flag + " " + Numbers.text(answer, 6));
        }
        double[] values = DoubleStream.concat(
                        DoubleStream.of(bound), tried.values().stream().mapToDouble(Estimate::value))
                .toArray();
        return EstimatePlots.isWide(values) ? plot.logY() : plot;
    }
}
