package io.lindley.internal.estimate.rare.proposal;

import io.lindley.distribution.Distribution;
import io.lindley.random.Uniforms;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.hipparchus.util.FastMath;

/**
 * The measure F(y) dy, cut into cells on which F is nearly constant. With Poisson arrivals, lambda times it is the law
 * of a ladder height: the amount by which the work brought, less the time passed, beats its last record.
 */
public final class LadderHeights {
    private final Distribution law;
    private final double[] edges;
    private final double[] tails;
    private final double[] masses;

    /** Cells from 0 to the top or to where the tail ends, none wider than 1/32 of the scale or 1/8 of its place. */
    public LadderHeights(Distribution law, double scale, double top) {
        this(law, scale, top, 1);
    }

    /** Cells that are wider by this factor, except where they are 1/8 of their place. */
    LadderHeights(Distribution law, double scale, double top, double coarseness) {
        this.law = law;
        DoubleArrayList found = DoubleArrayList.of(0);
        for (double left = 0, tail = law.tail(0); left <= top && tail > 1e-306; tail = law.tail(left)) {
            double fallen = law.upperQuantile(tail * FastMath.exp(coarseness * (FastMath.log(tail) / 200 - 0.1)));
            double right = Math.min(fallen, left + Math.max(coarseness * scale / 32, left / 8));
            left = Math.min(law.max(), Math.max(right, left + 1e-9 * (left + scale)));
            found.add(left);
        }
        edges = found.toDoubleArray();
        tails = Arrays.stream(edges).map(law::tail).toArray();
        double[] beyond = Arrays.stream(edges).map(law::integratedTail).toArray();
        masses = new double[cells()];
        Arrays.setAll(masses, i -> Math.max(0, beyond[i] - beyond[i + 1]));
    }

    public Distribution law() {
        return law;
    }

    public int cells() {
        return edges.length - 1;
    }

    /** The lower end of a cell, or the end of all. */
    public double edge(int cell) {
        return edges[cell];
    }

    public double middle(int cell) {
        return (edges[cell] + edges[cell + 1]) / 2;
    }

    /** The integral of F over a cell, for a law with a mean. */
    public double mass(int cell) {
        return masses[cell];
    }

    /** The cell of a height; {@link #cells} for one beyond them all. */
    public int cellOf(double y) {
        int found = Arrays.binarySearch(edges, y);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }

    /** The mean of F over the cell of a height. */
    public double roughTail(double y) {
        int cell = cellOf(y);
        return cell == cells() ? 0 : Math.max(tails[cell + 1], Math.min(tails[cell], masses[cell] / width(cell)));
    }

    /** A bound on F from this height on. */
    public double tailBound(double y) {
        return tails[cellOf(y)];
    }

    private double width(int cell) {
        return edges[cell + 1] - edges[cell];
    }

    /** A height within a cell, with a density proportional to F, by rejection. */
    public double draw(int cell, Uniforms uniforms) {
        while (true) {
            double y = edges[cell] + width(cell) * uniforms.getAsDouble();
            if (isUnderTail(cell, y, tails[cell] * uniforms.getAsDouble())) {
                return y;
            }
        }
    }

    private boolean isUnderTail(int cell, double y, double value) {
        return value < tails[cell + 1] || value < law.tail(y);
    }

    /** Heights with a density proportional to F, for a law with a mean. One beyond the cells is infinite. */
    public DoubleSupplier unlimited(Uniforms uniforms) {
        DoubleSupplier within = damped(0, uniforms);
        double beyond = law.integratedTail(edges[cells()]) / law.mean();
        return () ->
                beyond > 0x1p-53 && uniforms.getAsDouble() < beyond ? Double.POSITIVE_INFINITY : within.getAsDouble();
    }

    /** Heights over all cells with a density proportional to F(y) e^(-alpha y), by rejection. */
    public DoubleSupplier damped(double alpha, Uniforms uniforms) {
        double[] bounds = new double[cells()];
        Arrays.setAll(bounds, i -> tails[i] * FastMath.exp(-alpha * edges[i]) * width(i));
        WeightedChoice envelope = new WeightedChoice(bounds);
        return () -> {
            while (true) {
                int cell = envelope.pick(uniforms.getAsDouble());
                double offset = width(cell) * uniforms.getAsDouble();
                double undamped = alpha == 0 ? 1 : FastMath.exp(alpha * offset);
                if (isUnderTail(cell, edges[cell] + offset, tails[cell] * uniforms.getAsDouble() * undamped)) {
                    return edges[cell] + offset;
                }
            }
        };
    }
}
