package io.lindley.distribution;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.base.vector.math.Clamp;
import io.lindley.base.vector.math.Elementary;
import io.lindley.base.vector.math.Exp;
import io.lindley.base.vector.math.Exp2;
import io.lindley.base.vector.math.Log;
import io.lindley.base.vector.math.Log2;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stages that turn a block of uniforms into variates, in place, as a law lays them out. */
final class Pipeline {
    /** Uniforms keep 2^-53 away from both 0 and 1. */
    static final double LOG_LEAST_UNIFORM = -53 * 0.6931471805599453;

    /** Variates are kept between e^-690 and e^623, under 2^900, so that their sums are finite and not subnormal. */
    private static final double LOG_SMALLEST = -690;

    private static final double LOG_LARGEST = 623;

    final double[] block;
    private final Kernels kernels;
    private final List<Stage> stages = new ArrayList<>();
    private @Nullable WordForm form = WordForm.Power.UNIFORM;

    Pipeline(double[] block, Kernels kernels) {
        this.block = block;
        this.kernels = kernels;
    }

    /** An empty pipeline on another block, with the same form of kernels. */
    Pipeline on(double[] otherBlock) {
        return new Pipeline(otherBlock, kernels);
    }

    /** Adds a kernel, in the form in use. */
    Pipeline kernel(Stage kernel) {
        return scalar(kernels.of(kernel));
    }

    /** Adds a stage that reads a table at scattered places, where vectors gain nothing. */
    Pipeline scalar(Stage stage) {
        stages.add(stage);
        form = null;
        return this;
    }

    Pipeline log(double factor) {
        return logarithm(new Log(block, factor), -factor);
    }

    /** A uniform becomes an exponential variate. */
    Pipeline exponential(double mean) {
        return logarithm(new Log2(block, -mean * StrictMath.log(2)), mean);
    }

    /** Adds a kernel by which x becomes -scale * log(x). */
    private Pipeline logarithm(Stage kernel, double scale) {
        boolean first = stages.isEmpty();
        kernel(kernel);
        form = first && scale > 0 ? new WordForm.Power(scale, true, 1) : null;
        return this;
    }

    /** x becomes factor * x^exponent, where exponent * log(x) lies in [low, high]. */
    Pipeline power(double exponent, double factor, double low, double high) {
        // The faster pair keeps 1e-12 only for mild exponents, and has no clamp.
        boolean mild = Math.abs(exponent) <= 5 && Math.abs(StrictMath.log(factor)) < 400;
        WordForm before = form;
        if (mild) {
            kernel(new Log2(block, exponent)).kernel(new Exp2(block, factor));
        } else {
            log(exponent).exp(factor, low, high);
        }
        form = before instanceof WordForm.Power base && base.scale() == 1
                ? new WordForm.Power(factor, base.ofLogarithm(), base.exponent() * exponent)
                : null;
        return this;
    }

    /** Adds the stages of a table that holds the quantile itself. */
    Pipeline table(WordForm.Tabulated table, Stage locate, Stage lookup) {
        boolean first = stages.isEmpty();
        kernel(locate).scalar(lookup);
        form = first ? table : null;
        return this;
    }

    Pipeline clamp(double low, double high) {
        return kernel(new Clamp(block, low, high));
    }

    /** x in [low, high] becomes factor * e^x, clamped first only if that range calls for it. */
    Pipeline exp(double factor, double low, double high) {
        double least = Math.max(Elementary.EXP_MIN, LOG_SMALLEST - StrictMath.log(factor));
        double most = Math.min(Elementary.EXP_MAX, LOG_LARGEST - StrictMath.log(factor));
        if (low < least || high > most) {
            clamp(least, most);
        }
        return kernel(new Exp(block, factor));
    }

    /** What the stages work out, if they are no more than a logarithm and a power, or one table. */
    @Nullable
    WordForm form() {
        return form;
    }

    Stage[] stages() {
        return stages.toArray(new Stage[0]);
    }
}
