package io.lindley.distribution;

import io.lindley.base.vector.Stage;
import java.util.Arrays;

/**
 * Turns uniforms into variates of a mixture. A uniform picks the part, and its place within that part's share of (0, 1)
 * is a fresh uniform for the part's own kernels. So each part's tail is followed until its probability in the mixture is
 * 2^-53, and each variate passes through the kernels of one part only.
 */
final class MixtureDraws implements Stage {
    /** Uniforms are the midpoints of cells of this width. */
    private static final double CELL = 0x1p-52;

    private final double[] block;

    /** Part i takes the uniforms between cuts i and i + 1. The cuts are edges of cells, so no uniform lies on one. */
    private final double[] cuts;

    private final double[][] partBlocks;
    private final int[][] places;
    private final int[] counts;
    private final Stage[][] stages;

    MixtureDraws(double[] weights, Distribution[] parts, Pipeline pipeline) {
        this.block = pipeline.block;
        this.cuts = new double[parts.length + 1];
        this.partBlocks = new double[parts.length][block.length];
        this.places = new int[parts.length][block.length];
        this.counts = new int[parts.length];
        this.stages = new Stage[parts.length][];
        for (int part = 0; part < parts.length; part++) {
            cuts[part + 1] = part == parts.length - 1 ? 1 : cuts[part] + Math.rint(weights[part] / CELL) * CELL;
            Pipeline own = pipeline.on(partBlocks[part]);
            parts[part].sample(own);
            stages[part] = own.stages();
        }
    }

    @Override
    public void run(int from, int to) {
        sortByPart(from, to);
        for (int part = 0; part < counts.length; part++) {
            if (counts[part] > 0) {
                draw(part);
            }
        }
    }

    private void sortByPart(int from, int to) {
        Arrays.fill(counts, 0);
        for (int i = from; i < to; i++) {
            double u = block[i];
            int part = 0;
            for (int cut = 1; cut < counts.length; cut++) {
                // The sign bit counts the cuts below u without a branch, which would be mispredicted.
                part += (int) (Double.doubleToRawLongBits(cuts[cut] - u) >>> 63);
            }
            places[part][counts[part]++] = i;
        }
    }

    private void draw(int part) {
        double[] own = partBlocks[part];
        int[] at = places[part];
        int count = counts[part];
        double start = cuts[part];
        double width = cuts[part + 1] - start;
        for (int j = 0; j < count; j++) {
            // Samplers expect the midpoint of a cell.
            double cell = Math.floor((block[at[j]] - start) / width / CELL);
            own[j] = (cell < 1 / CELL ? cell + 0.5 : cell - 0.5) * CELL;
        }
        int wholeRows = Math.min(own.length, (count + LANES - 1) / LANES * LANES);
        Arrays.fill(own, count, wholeRows, own[0]);
        Stage.call(stages[part], 0, wholeRows);
        for (int j = 0; j < count; j++) {
            block[at[j]] = own[j];
        }
    }
}
