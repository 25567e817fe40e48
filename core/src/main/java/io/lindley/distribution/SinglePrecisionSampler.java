package io.lindley.distribution;

import static io.lindley.base.vector.Stage.BLOCK;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.base.vector.draw.WordLog2;
import io.lindley.base.vector.math.FloatExp2;
import io.lindley.base.vector.math.FloatLog2;
import io.lindley.base.vector.math.Widen;
import io.lindley.random.RandomStream;
import java.util.List;

/**
 * Draws a {@link WordForm} from half a draw a variate. Logarithms and powers are taken in single precision, where a vector
 * has twice the lanes, and a table is read as {@link WordQuantiles}.
 *
 * <p>Three things stay in double precision. The scale does, so no scale is too large or too small. So do both tails: the
 * uniforms within about 2^-16 of 0 or 1 are drawn again with 52 bits and go through the law's own pipeline, so the law is
 * followed to a probability of 2^-53, and no variate is 0. And so does the block that is handed over.
 *
 * <p>Summed over all 2^31 words, the mean is within 1e-7 of the law's. Two variates are equal about once in 1e7.
 */
final class SinglePrecisionSampler {
    /** Below this exponent a law is so narrow that the spacing of floats could show in its shape. */
    private static final double LEAST_EXPONENT = 1.0 / 16;

    /** The exponent multiplies the error of the logarithm. The bias of the mean is tested up to this one. */
    private static final double GREATEST_EXPONENT = 2;

    private static final double LN2 = 0.6931471805599453;

    private final RandomStream stream;
    private final double[] block;
    private final WordLog2 words;
    private final Stage[] stages;
    private final double[] edge = new double[1];
    private final Stage[] edgeStages;

    SinglePrecisionSampler(Distribution law, WordForm form, double[] block, RandomStream stream) {
        this.stream = stream;
        this.block = block;
        float[] x = new float[BLOCK];
        words = new WordLog2(stream.draws(), new FloatLog2(x), new int[1]);
        stages = form instanceof WordForm.Tabulated tabulated
                ? new Stage[] {
                    tabulated.table().forWords().stage(stream.draws(), tabulated.scale(), block, words.least())
                }
                : kernels((WordForm.Power) form, x).stream()
                        .map(stream.kernels()::of)
                        .toArray(Stage[]::new);
        // The scalar kernels of these forms take any range. Vector code that ran so seldom would never be compiled.
        Pipeline exact = new Pipeline(edge, Kernels.SCALAR);
        law.sample(exact);
        edgeStages = exact.stages();
    }

    static boolean suits(WordForm form) {
        if (!(form instanceof WordForm.Power power)) {
            return true;
        }
        double steepness = Math.abs(power.exponent());
        return steepness >= LEAST_EXPONENT && steepness <= GREATEST_EXPONENT;
    }

    private List<Stage> kernels(WordForm.Power form, float[] x) {
        double exponent = form.exponent();
        if (!form.ofLogarithm()) {
            return List.of(words, new FloatExp2(x, exponent), new Widen(x, form.scale(), block));
        }
        if (exponent == 1) {
            return List.of(words, new Widen(x, -LN2 * form.scale(), block));
        }
        double factor = form.scale() * StrictMath.pow(LN2, exponent);
        return List.of(words, words.logs(), new FloatExp2(x, exponent), new Widen(x, factor, block));
    }

    /** Fills the block with fresh variates. */
    void refill() {
        stream.refillDraws();
        fromDraws();
    }

    /** Fills the block from the stream's array of draws, as it stands. */
    void fromDraws() {
        Stage.call(stages, 0, BLOCK);
        if (words.least()[0] < WordLog2.EDGE) {
            redrawEdges();
        }
    }

    private void redrawEdges() {
        for (int i = words.nextEdge(0); i >= 0; i = words.nextEdge(i + 1)) {
            block[i] = atEdge(stream.nextLong());
        }
    }

    /** The variate that replaces a word at an edge, from a fresh draw. */
    double atEdge(long draw) {
        edge[0] = WordLog2.edgeUniform(draw);
        Stage.call(edgeStages, 0, 1);
        return edge[0];
    }
}
