package io.lindley.base.vector.math;

import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ElementaryTest {
    private static final int COUNT = 1 << 18;
    private final SplittableRandom random = new SplittableRandom(1);

    private static void assertAccurateInBothForms(
            DoubleStream inputs, Function<double[], Stage> kernel, DoubleUnaryOperator truth, double bound) {
        double[] x = inputs.limit(COUNT).toArray();
        double[] scalar = x.clone();
        double[] vector = x.clone();
        Stage.call(Kernels.SCALAR.of(kernel.apply(scalar)), 0, COUNT);
        Stage.call(Kernels.VECTOR.of(kernel.apply(vector)), 0, COUNT);
        assertThat(vector).isEqualTo(scalar);
        double worst = 0;
        for (int i = 0; i < COUNT; i++) {
            double want = truth.applyAsDouble(x[i]);
            worst = Math.max(worst, want == scalar[i] ? 0 : Math.abs(scalar[i] / want - 1));
        }
        assertThat(worst).isLessThan(bound);
    }

    @Test
    void logIsAccurateOverAllNormalDoubles() {
        DoubleStream edges = DoubleStream.of(Double.MIN_NORMAL, Double.MAX_VALUE, 1, 2, Math.sqrt(0.5), Math.sqrt(2));
        DoubleStream anyBits = random.longs(1L << 52, 0x7ffL << 52).mapToDouble(Double::longBitsToDouble);
        assertAccurateInBothForms(
                DoubleStream.concat(edges, anyBits), x -> new Log(x, 1), StrictMath::log, Elementary.ERROR_BOUND);
    }

    @Test
    void logKeepsItsRelativeAccuracyNearOne() {
        DoubleStream nearOne = random.doubles(-0.6, 0.6).map(d -> 1 + Math.scalb(d, -random.nextInt(52)));
        assertAccurateInBothForms(nearOne, x -> new Log(x, 1), StrictMath::log, Elementary.ERROR_BOUND);
    }

    @Test
    void expIsAccurateOverItsWholeRange() {
        DoubleStream edges = DoubleStream.of(Elementary.EXP_MIN, Elementary.EXP_MAX, 0, 1e-300, -1e-17);
        DoubleStream any = random.doubles(Elementary.EXP_MIN, Elementary.EXP_MAX);
        assertAccurateInBothForms(
                DoubleStream.concat(edges, any), x -> new Exp(x, 1), StrictMath::exp, Elementary.ERROR_BOUND);
    }

    @Test
    void theBaseTwoPairKeepsItsBounds() {
        DoubleUnaryOperator log2 = x -> StrictMath.log(x) / StrictMath.log(2);
        assertAccurateInBothForms(
                random.longs(1L << 52, 0x7ffL << 52).mapToDouble(Double::longBitsToDouble),
                x -> new Log2(x, 1),
                log2,
                Log2.ERROR_BOUND);
        assertAccurateInBothForms(
                random.doubles(-0.6, 0.6).map(d -> 1 + Math.scalb(d, -random.nextInt(52))),
                x -> new Log2(x, 1),
                log2,
                Log2.ERROR_BOUND);
        assertAccurateInBothForms(
                random.doubles(-1021, 1023), x -> new Exp2(x, 1), x -> StrictMath.pow(2, x), Exp2.ERROR_BOUND);
    }
}
