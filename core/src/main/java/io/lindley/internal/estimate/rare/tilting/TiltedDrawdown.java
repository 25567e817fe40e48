package io.lindley.internal.estimate.rare.tilting;

import io.lindley.base.vector.math.Elementary;
import io.lindley.internal.estimate.rare.proposal.JobCells;
import io.lindley.internal.estimate.rare.proposal.LadderHeights;
import io.lindley.internal.estimate.rare.proposal.WeightedChoice;
import io.lindley.random.Uniforms;
import io.lindley.stats.Tally;
import java.util.Arrays;
import org.hipparchus.util.FastMath;

/**
 * The walk of {@link SharedSojourn} under Doob's transform by a {@link ScaleFunction} g: at the distance d, jobs of size y
 * come g(d - y) / g(d) times as often as they should. The factor is constant over each band of distances and each cell of
 * sizes, so the likelihood ratio is exact.
 */
final class TiltedDrawdown {
    private static final int BANDS = 32;

    /** The weight is moved into its logarithm before it can underflow. */
    private static final double TINY = 1e-100;

    private final JobCells cells;
    private final double rate;
    private final double width;

    /** For each band, the cells of a job. The last choice stands for all jobs that take the walk back to 0. */
    private final WeightedChoice[] jobs = new WeightedChoice[BANDS];

    /** The same for a residual service. */
    private final WeightedChoice residuals;

    private final int residualCells;
    private final double residualsBeyond;

    TiltedDrawdown(JobCells cells, double rate, ScaleFunction scale) {
        this.cells = cells;
        this.rate = rate;
        width = scale.size() / BANDS;
        for (int band = 0; band < BANDS; band++) {
            double d = (band + 0.5) * width;
            double[] chances = new double[cellsBelow(band) + 1];
            Arrays.setAll(
                    chances,
                    cell -> (cell + 1 < chances.length
                                    ? cells.probability(cell) * scale.at(d - cells.mean(cell))
                                    : cells.tail(cell))
                            / scale.at(d));
            jobs[band] = new WeightedChoice(chances);
        }
        LadderHeights heights = cells.residuals();
        residualCells = cellsBelow(BANDS - 1);
        residualsBeyond = cells.law().integratedTail(cells.edge(residualCells));
        double[] chances = new double[residualCells + 1];
        Arrays.setAll(
                chances,
                cell -> cell < residualCells
                        ? heights.mass(cell) * scale.at(scale.size() - heights.middle(cell))
                        : residualsBeyond);
        residuals = new WeightedChoice(chances);
    }

    private int cellsBelow(int band) {
        return Math.min(cells.count(), cells.residuals().cellOf((band + 1) * width) + 1);
    }

    /**
     * The logarithm of an unbiased estimate of the chance that a job of this size stays longer than x. The walk always
     * goes on when it reaches the size, and its weight takes the chance that it would have.
     */
    double logSurvival(double size, double x, Uniforms uniforms, Tally tally) {
        double trueRate = rate * cells.tail(0);
        double logWeight = 0;
        double weight = 1;
        double d = 0;
        int band = 0;
        long steps = 1;
        double hazard = -Elementary.log(uniforms.getAsDouble());
        for (double left = x; ; ) {
            WeightedChoice choice = jobs[band];
            double tiltedRate = rate * choice.total();
            double end = band + 1 == BANDS ? size : Math.min(size, (band + 1) * width);
            double room = Math.min(left, Math.max(0, end - d));
            boolean arrives = hazard < tiltedRate * room;
            double time = arrives ? hazard / tiltedRate : room;
            logWeight += (tiltedRate - trueRate) * time;
            left -= time;
            if (arrives) {
                steps++;
                int cell = choice.pick(uniforms.getAsDouble());
                boolean resets = cell + 1 == choice.size();
                weight *= (resets ? cells.tail(cell) : cells.probability(cell)) / choice.weight(cell);
                d = resets ? 0 : Math.max(0, d + time - cells.draw(cell, uniforms.getAsDouble()));
                hazard = -Elementary.log(uniforms.getAsDouble());
            } else if (end - d > time) {
                tally.addCustomers(steps);
                return logWeight + FastMath.log(weight);
            } else if (end < size) {
                hazard -= tiltedRate * time;
                d = end;
                band++;
                continue;
            } else {
                steps++;
                hazard -= tiltedRate * time;
                int cell = residuals.pick(uniforms.getAsDouble());
                boolean resets = cell == residualCells;
                weight *=
                        rate * (resets ? residualsBeyond : cells.residuals().mass(cell)) / residuals.probability(cell);
                d = resets ? 0 : Math.max(0, size - cells.residuals().draw(cell, uniforms));
            }
            band = Math.min(BANDS - 1, (int) (d / width));
            if (weight < TINY) {
                logWeight += FastMath.log(weight);
                weight = 1;
            }
        }
    }
}
