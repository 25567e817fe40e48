package io.lindley.internal.estimate.rare.ladder;

import io.lindley.internal.estimate.rare.proposal.Guide;
import io.lindley.internal.estimate.rare.proposal.LadderHeights;
import io.lindley.internal.estimate.rare.proposal.WeightedChoice;
import io.lindley.random.Uniforms;
import io.lindley.stats.Tally;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/**
 * Solves a {@link Guide}'s renewal equation without bias, by a random walk over its series (the scheme of von Neumann
 * and Ulam).
 *
 * <p>At the distance d the walk either stops and scores the source, or takes one ladder height y and goes on from d - y.
 * Each move's true weight is divided by the chance of choosing it, and every move with a true weight has a chance, so
 * by induction on the number of moves the mean is u(d). The chances are proportional to what the guide expects of each
 * move. Were the guide exact, every walk would give the same value (Doob's h-transform). That is why one method follows
 * one big jump, many small ones, or any mixture of the two.
 */
final class LadderWalk {
    /**
     * A move is chosen as if it were worth at least this share of its best case within a row. Under a bounded law at a
     * low load, u falls off a cliff at the largest size, and a move that just clears it would otherwise get a huge weight.
     */
    private static final double CAUTION = 0.3;

    private final Guide guide;
    private final LadderHeights heights;
    private final Moves[] rows;

    /**
     * The moves from the distances between two nodes: stopping, then a short step in each cell, then a long step that
     * lands between each pair of nodes. A long step is drawn by where it lands, which keeps its digits at any distance.
     */
    private record Moves(double from, double to, int shortCells, WeightedChoice choice) {}

    LadderWalk(Guide guide) {
        this.guide = guide;
        heights = guide.heights();
        rows = new Moves[guide.lastNode()];
        Arrays.setAll(rows, j -> moves(guide.node(j), guide.node(j + 1)));
    }

    private Moves moves(double from, double to) {
        DoubleArrayList worth = DoubleArrayList.of(Math.max(guide.source(to), CAUTION * guide.source(from)));
        int cells = guide.shortCells(from, to);
        for (int cell = 0; cell < cells; cell++) {
            double usual = guide.at(Math.min(Math.nextDown(to), to - heights.middle(cell)));
            double best = guide.at(from - heights.edge(cell + 1));
            worth.add(guide.rate() * heights.mass(cell) * Math.max(usual, CAUTION * best));
        }
        double shortest = heights.edge(cells);
        double reach = to - shortest;
        for (int j = 0; guide.node(j) < reach; j++) {
            double right = Math.min(reach, guide.node(j + 1));
            double middle = (guide.node(j) + right) / 2;
            double bound = heights.tailBound(shortest + (from - shortest) * (1 - right / reach));
            double usual = heights.roughTail(to - middle) * guide.at(middle);
            double best = bound * guide.at(guide.node(j) * (from - shortest) / reach);
            worth.add(guide.rate() * (right - guide.node(j)) * Math.max(usual, CAUTION * best));
        }
        return new Moves(from, to, cells, new WeightedChoice(worth.toDoubleArray()));
    }

    /** One estimate of u at this distance, times the weight. */
    double sample(double distance, double startWeight, Uniforms uniforms, Tally tally) {
        double d = distance;
        double weight = startWeight;
        Moves row = rows[guide.nodeAbove(d) - 1];
        for (long steps = 1; ; steps++) {
            if (d < row.from()) {
                row = rows[guide.nodeAbove(d) - 1];
            }
            int move = row.choice().pick(uniforms.getAsDouble());
            weight /= row.choice().probability(move);
            if (move == 0 || weight == 0) {
                tally.addCustomers(steps);
                return weight == 0 ? 0 : weight * guide.source(d);
            }
            if (move <= row.shortCells()) {
                weight *= guide.rate() * heights.mass(move - 1);
                d -= heights.draw(move - 1, uniforms);
            } else {
                int j = move - 1 - row.shortCells();
                double shortest = heights.edge(row.shortCells());
                double reach = row.to() - shortest;
                // The row's landing places are stretched over those that this distance has.
                double stretch = (d - shortest) / reach;
                double width = Math.min(reach, guide.node(j + 1)) - guide.node(j);
                double landing = stretch * (guide.node(j) + width * uniforms.getAsDouble());
                weight *= guide.rate() * heights.law().tail(d - landing) * stretch * width;
                d = landing;
            }
        }
    }
}
