package io.lindley.internal.estimate.rare.tilting;

import io.lindley.distribution.Distribution;
import io.lindley.internal.estimate.rare.proposal.Guide;
import io.lindley.internal.estimate.rare.proposal.LadderHeights;
import io.lindley.internal.estimate.rare.proposal.ReweightedLaw;
import io.lindley.internal.estimate.rare.proposal.TiltedGaps;
import io.lindley.model.QueueModel;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.util.FastMath;

/**
 * How {@link Steering} draws at each distance from its level: services in proportion to their probability and to the
 * guide's value where they land, and gaps tilted by the guide's slope. The distances are cut into bands at its nodes.
 */
final class SteeringTable {
    /** Slopes are rounded to whole powers of e to this, so that bands share their laws of gaps. */
    private static final double SLOPE_STEP = 0.15;

    /** The logarithm of the factor by which the gaps beyond some length may raise the second moment. */
    private static final double LOG_MOST_MOMENT = 1;

    private final Guide guide;
    private final Band[] bands;
    private final List<TiltedGaps> tilts = new ArrayList<>();

    /** @param tilt the index of its law of gaps */
    record Band(double from, ReweightedLaw services, double slope, int tilt) {
        /** The logarithm of roughly the chance to pass the level, just before a service at this distance. */
        double logProspects(double distance) {
            return services.logTotal() - slope * (distance - from);
        }
    }

    SteeringTable(QueueModel model, Guide guide) {
        this.guide = guide;
        bands = new Band[guide.lastNode()];
        Map<Double, Integer> known = new HashMap<>();
        for (int j = 0; j < bands.length; j++) {
            int near = Math.max(0, j - 1);
            int far = Math.min(bands.length, j + 2);
            double slope =
                    Math.max(0, guide.logAtNode(near) - guide.logAtNode(far)) / (guide.node(far) - guide.node(near));
            double tilt = Math.min(slope, safeTilt(j, model.arrivals()));
            double rounded = tilt * model.arrivals().upperQuantile(1e-3) < 1e-3
                    ? 0
                    : StrictMath.exp(SLOPE_STEP * Math.rint(StrictMath.log(tilt) / SLOPE_STEP));
            int index = known.computeIfAbsent(rounded, theta -> {
                tilts.add(new TiltedGaps(model, theta));
                return tilts.size() - 1;
            });
            bands[j] = new Band(guide.node(j), services(j), slope, index);
        }
    }

    /**
     * The strongest tilt under which no long gap adds much to the second moment of the weights. Under a bounded law the
     * guide falls off a cliff at the largest size and is flat beyond it, so its slope there would hide the gaps that matter.
     */
    private double safeTilt(int node, Distribution gaps) {
        double safe = Double.POSITIVE_INFINITY;
        for (int far = node + 1; far <= guide.lastNode(); far += 1 + (far - node) / 8) {
            double gap = guide.node(far) - guide.node(node);
            double fall = Math.max(0, guide.logAtNode(node) - guide.logAtNode(far));
            safe = Math.min(safe, (LOG_MOST_MOMENT + 2 * fall - FastMath.log(gaps.tail(gap))) / gap);
        }
        return safe;
    }

    /** Short services are cut as the heights are, and long ones by where they land. */
    private ReweightedLaw services(int node) {
        LadderHeights heights = guide.heights();
        Distribution law = heights.law();
        double from = guide.node(node);
        DoubleArrayList edges = new DoubleArrayList();
        DoubleArrayList logFactors = new DoubleArrayList();
        int cells = heights.cellOf(from / 2);
        for (int cell = 0; cell < cells; cell++) {
            edges.add(heights.edge(cell + 1));
            // A law of atoms has them at the cells' upper ends.
            double size = law.isContinuous() ? heights.middle(cell) : heights.edge(cell + 1);
            logFactors.add(FastMath.log(guide.at(from - size)));
        }
        double reach = from - heights.edge(cells);
        for (int j = guide.nodeAbove(reach) - 1; j >= 0 && from - guide.node(j + 1) < law.max(); j--) {
            edges.add(from - guide.node(j));
            logFactors.add(guide.logAtNode(j));
        }
        // From the band's near end, any longer service passes the level.
        logFactors.add(0);
        return new ReweightedLaw(law, edges.toDoubleArray(), logFactors.toDoubleArray());
    }

    /** The logarithm of the guide's value. */
    double logTail(double distance) {
        return FastMath.log(guide.at(distance));
    }

    List<TiltedGaps> tilts() {
        return tilts;
    }

    Band band(int index) {
        return bands[index];
    }

    /** The band of a distance, searched for from a band nearby. The last one has no end. */
    int bandOf(double distance, int near) {
        int index = near;
        while (index + 1 < bands.length && distance >= bands[index + 1].from()) {
            index++;
        }
        while (index > 0 && distance < bands[index].from()) {
            index--;
        }
        return index;
    }
}
