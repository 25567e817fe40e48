package io.lindley.bench;

import io.lindley.engine.Budget;
import io.lindley.engine.Report;
import io.lindley.study.Stationary;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;

/** One run in the headline queue until the steady-state mean wait, whose variance is infinite, is within 1%. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class StationaryToOnePercent extends Suite {
    @Benchmark
    public Report lindley() {
        return VECTOR.run(
                Stationary.of(HEADLINE).moments(1).only(Stationary.Quantity.WAIT), Budget.relativeError(0.01));
    }
}
