package io.lindley.internal.estimate.rare.proposal;

import io.lindley.base.numeric.Roots;
import io.lindley.distribution.Distribution;
import io.lindley.internal.estimate.rare.event.KnownValue;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;

/**
 * A rough solution, good to some per cent, of the renewal equation u(d) = source(d) + rate * integral of F(y) u(d - y)
 * over y from 0 to d. It says how promising a path at the distance d from its level is. Samplers steer by it and weight
 * their draws exactly, so its errors cost variance and never bias.
 *
 * <p>log u is linear between nodes, which are placed so that it changes little from one to the next. The integral is
 * split: short steps are summed over the cells of the heights, and long ones over the nodes at which they land.
 */
public final class Guide {
    /** Beyond its top, a guide ends at this multiple of it, or where its logarithm has fallen by the next. */
    private static final double FARTHEST = 1e5;

    private static final double DEEPEST = 12;

    private final LadderHeights heights;
    private final double rate;
    private final DoubleUnaryOperator source;
    private final DoubleArrayList nodes = DoubleArrayList.of(0);
    private final DoubleArrayList logs = new DoubleArrayList();

    private Guide(LadderHeights heights, double rate, DoubleUnaryOperator source, double top, double end) {
        this.heights = heights;
        this.rate = rate;
        this.source = source;
        double scale = heights.law().mean();
        double log = FastMath.log(source.applyAsDouble(0));
        logs.add(log);
        double width = scale / 32;
        double lowest = FastMath.log(KnownValue.FLOOR) - 2;
        for (double from = 0; from <= end && log > lowest; ) {
            lowest = from <= top ? lowest : Math.max(lowest, FastMath.log(at(top)) - DEEPEST);
            double allowed = 0.2 - log / 400;
            double next = solve(from + width);
            double change = Math.abs(next - log);
            double narrowest = 1e-3 * scale + 1e-9 * from;
            if (change > 1.5 * allowed && width > narrowest) {
                width /= 2;
                continue;
            }
            from += width;
            log = next;
            nodes.add(from);
            logs.add(log);
            double widest = scale / 8 + from * (0.1 + StrictMath.log1p(from / scale) / 200);
            width = Math.max(narrowest, Math.min(widest, width * Math.min(2, allowed / change)));
        }
    }

    /** The guide to P(W > d) in the M/G/1 queue of this arrival rate. */
    public static Guide ofTail(LadderHeights heights, double rate, double top) {
        return new Guide(heights, rate, d -> rate * heights.law().integratedTail(d), top, top);
    }

    /** The same, followed beyond the top for as long as a walk that has drifted there may still matter. */
    public static Guide ofTailBeyond(Distribution service, double rate, double top) {
        double end = FARTHEST * (top + service.mean());
        return new Guide(
                new LadderHeights(service, service.mean(), 4 * end),
                rate,
                d -> rate * service.integratedTail(d),
                top,
                end);
    }

    /** The guide to P(T > d), for the sojourn T under FCFS. */
    public static Guide ofSojourn(LadderHeights heights, double rate, double top) {
        Distribution law = heights.law();
        double idle = 1 - rate * law.mean();
        return new Guide(heights, rate, d -> idle * law.tail(d) + rate * law.integratedTail(d), top, top);
    }

    /** The guide to the density of W at d, over rate * (1 - rho). */
    public static Guide ofDensity(LadderHeights heights, double rate, double top) {
        return new Guide(heights, rate, heights.law()::tail, top, top);
    }

    public LadderHeights heights() {
        return heights;
    }

    public double rate() {
        return rate;
    }

    public double source(double d) {
        return source.applyAsDouble(d);
    }

    public int lastNode() {
        return nodes.size() - 1;
    }

    public double node(int index) {
        return nodes.getDouble(index);
    }

    public double logAtNode(int index) {
        return logs.getDouble(index);
    }

    /** The first node at or beyond d, but neither node 0 nor past the last. */
    public int nodeAbove(double d) {
        int found = Arrays.binarySearch(nodes.elements(), 0, nodes.size(), d);
        return Math.min(lastNode(), Math.max(1, found >= 0 ? found : -found - 1));
    }

    /** u(d), which is 0 beyond the last node. */
    public double at(double d) {
        if (d >= node(lastNode())) {
            return 0;
        }
        int right = nodeAbove(d);
        double share = (Math.max(0, d) - node(right - 1)) / (node(right) - node(right - 1));
        return FastMath.exp(logs.getDouble(right - 1) + share * (logs.getDouble(right) - logs.getDouble(right - 1)));
    }

    /** How many cells of heights count as short steps, at distances between two neighbouring nodes. */
    public int shortCells(double from, double to) {
        return heights.cellOf(Math.min(from, to / 2));
    }

    /** log u at a new node. */
    private double solve(double d) {
        double last = node(lastNode());
        double known = source(d);
        // The terms that land beyond the last node, where u depends on the answer.
        DoubleArrayList masses = new DoubleArrayList();
        DoubleArrayList shares = new DoubleArrayList();
        int cells = shortCells(last, d);
        for (int cell = 0; cell < cells; cell++) {
            double share = 1 - heights.middle(cell) / (d - last);
            if (share >= 0 || d - heights.middle(cell) >= last) {
                masses.add(rate * heights.mass(cell));
                shares.add(share);
            } else {
                known += rate * heights.mass(cell) * at(d - heights.middle(cell));
            }
        }
        double reach = d - heights.edge(cells);
        for (int j = 0; j <= lastNode() && node(j) < reach; j++) {
            double right = j == lastNode() ? reach : Math.min(reach, node(j + 1));
            double middle = (node(j) + right) / 2;
            double mass = rate * heights.roughTail(d - middle) * (right - node(j));
            if (j == lastNode()) {
                masses.add(mass);
                shares.add((middle - last) / (d - last));
            } else if (mass > 0) {
                known += mass * at(middle);
            }
        }
        double log = logs.getDouble(lastNode());
        double relative = known / FastMath.exp(log);
        return log + Roots.root(change -> change - FastMath.log(relative + sum(masses, shares, change)), -60, 3);
    }

    private static double sum(DoubleArrayList masses, DoubleArrayList shares, double change) {
        double sum = 0;
        for (int i = 0; i < masses.size(); i++) {
            sum += masses.getDouble(i) * FastMath.exp(shares.getDouble(i) * change);
        }
        return sum;
    }
}
