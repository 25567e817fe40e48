package io.lindley.internal.theory.service;

import io.lindley.base.errors.Unreliable;
import io.lindley.base.numeric.Chebyshev;
import io.lindley.base.numeric.GaussRule;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A positive function on [0, ∞), held as polynomials on panels to a <em>relative</em> accuracy of about 1e-11.
 *
 * <p>Panels are laid from left to right as far as they are asked for. Each is narrowed until its last two Chebyshev
 * coefficients are negligible beside the function. A panel is no wider than its distance from 0, and never straddles
 * a break. The function is taken as 0 once it has fallen below 1e-290.
 */
public final class Piecewise {
    /** The number of coefficients of a panel. */
    public static final int SIZE = 16;

    /** The collocation points of a panel, which include both its ends. */
    public static final Chebyshev POINTS = Chebyshev.withEnds(SIZE);

    private static final double TOLERANCE = 1e-10;
    private static final double UNDERFLOW = 1e-290;

    /** Finds the function on a new panel. */
    public interface Source {
        /** Its Chebyshev coefficients on [low, high), given the panels before it. */
        double[] fit(Piecewise known, double low, double high);
    }

    /** A polynomial on [low, high), in powers of a variable that runs from -1 to 1. */
    public static final class Panel {
        public final double low;
        public final double high;
        final double[] powers;
        private final double stretch;
        private final double massBefore;
        private final double firstMomentBefore;

        private Panel(double low, double high, double[] powers, double massBefore, double firstMomentBefore) {
            this.low = low;
            this.high = high;
            this.powers = powers;
            this.stretch = 2 / (high - low);
            this.massBefore = massBefore;
            this.firstMomentBefore = firstMomentBefore;
        }

        public double at(double x) {
            double u = (x - low) * stretch - 1;
            double square = u * u;
            double even = 0;
            double odd = 0;
            for (int j = SIZE - 2; j >= 0; j -= 2) {
                even = even * square + powers[j];
                odd = odd * square + powers[j + 1];
            }
            return even + u * odd;
        }

        double slope(double x) {
            double u = (x - low) * stretch - 1;
            double sum = 0;
            for (int j = SIZE - 1; j > 0; j--) {
                sum = sum * u + j * powers[j];
            }
            return sum * stretch;
        }

        private double firstMomentTo(double x) {
            return firstMomentBefore + GaussRule.integrate(y -> y * at(y), low, x);
        }

        /** The integral of the whole function from 0 to an x in this panel. */
        public double massTo(double x) {
            return massBefore + GaussRule.integrate(this::at, low, x);
        }
    }

    private final Source source;
    private final double[] breaks;
    private final double scale;
    private final Effort effort;
    private final List<Panel> panels = new ArrayList<>();
    private double end;
    private double reach;
    private double mass;
    private double firstMoment;
    private double width;
    private int nextBreak;

    /**
     * @param breaks where the function is known not to be smooth, ascending
     * @param end where its support ends
     * @param scale the length over which it changes near 0
     */
    public Piecewise(Source source, double[] breaks, double end, double scale, Effort effort) {
        this.source = source;
        this.breaks = breaks;
        this.end = end;
        this.scale = scale;
        this.effort = effort;
        this.width = scale;
    }

    /** The source for a right-continuous function that can be evaluated anywhere. */
    public static Source sampling(DoubleUnaryOperator f) {
        return (known, low, high) -> {
            double[] values = new double[SIZE];
            for (int i = 0; i < values.length; i++) {
                values[i] = f.applyAsDouble(point(low, high, i));
            }
            return POINTS.fit(values);
        };
    }

    /** Chebyshev point i of a panel. The last lies just inside, to see the left limit at a jump. */
    public static double point(double low, double high, int i) {
        return Math.min(low + (high - low) * ((1 + POINTS.node(i)) / 2), Math.nextDown(high));
    }

    /** Panel i, or the last one if the function ends sooner. */
    public Panel panel(int i) {
        return panels.get(Math.min(i, panels.size() - 1));
    }

    /** Whether there is a panel i. It is laid if need be. */
    public boolean has(int i) {
        while (i >= panels.size() && reach < end) {
            addPanel();
        }
        return i < panels.size();
    }

    /** Lays panels until they cover x, and returns how far they reach: x or less if the function ends there. */
    public double cover(double x) {
        while (reach <= x && reach < end) {
            addPanel();
        }
        return reach;
    }

    /** Of the panels laid so far, the last that starts at or before x. */
    public int indexOf(double x) {
        int first = 0;
        int last = panels.size() - 1;
        while (first < last) {
            int middle = (first + last + 1) >>> 1;
            if (panels.get(middle).low <= x) {
                first = middle;
            } else {
                last = middle - 1;
            }
        }
        return first;
    }

    public double at(double x) {
        return cover(x) > x ? panel(indexOf(x)).at(x) : 0;
    }

    /** The integral from 0 to x. */
    public double massTo(double x) {
        return cover(x) > x ? panel(indexOf(x)).massTo(x) : mass;
    }

    /** The integral from 0 to x of y times the function. */
    public double firstMomentTo(double x) {
        return cover(x) > x ? panel(indexOf(x)).firstMomentTo(x) : firstMoment;
    }

    private void addPanel() {
        while (nextBreak < breaks.length && breaks[nextBreak] <= reach) {
            nextBreak++;
        }
        double limit = nextBreak < breaks.length ? Math.min(end, breaks[nextBreak]) : end;
        while (true) {
            effort.spend(5000);
            double room = limit - reach;
            double high = room <= width ? limit : reach + Math.min(width, room / 2);
            if (!(high > reach && high < Double.POSITIVE_INFINITY)) {
                throw new Unreliable("the law is too rough or too wide to integrate");
            }
            double[] coefficients = source.fit(this, reach, high);
            Panel panel = new Panel(reach, high, Chebyshev.powers(coefficients), mass, firstMoment);
            if (reach > 0 && Math.abs(coefficients[0]) < UNDERFLOW) {
                end = reach;
                return;
            }
            double excess = excess(panel, coefficients);
            double change = 0.9 * StrictMath.pow(excess, -1.0 / 14);
            if (excess <= 1) {
                accept(panel, high == limit, change);
                return;
            }
            width = (high - reach) * (reach == 0 || !(change > 0.2) ? 0.2 : Math.min(change, 0.7));
        }
    }

    private void accept(Panel panel, boolean atBreak, double change) {
        panels.add(panel);
        double grown = (panel.high - panel.low) * Math.min(change, 3);
        // Features as narrow as the scale may follow a break, and a short panel before it says nothing of the rest.
        width = Math.min(panel.high, atBreak ? Math.min(Math.max(grown, width), scale) : grown);
        reach = panel.high;
        mass = panel.massTo(reach);
        firstMoment = panel.firstMomentTo(reach);
    }

    /** The panel's error over what is allowed. */
    private double excess(Panel panel, double[] coefficients) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 1; i < SIZE - 1; i++) {
            least = Math.min(least, Math.abs(panel.at(point(panel.low, panel.high, i))));
        }
        double error = Math.abs(coefficients[SIZE - 2]) + Math.abs(coefficients[SIZE - 1]);
        // A singularity at 0 is never resolved, but the first panel can be made too short to matter.
        double allowed = panel.low == 0 ? Math.max(TOLERANCE, 1e-12 * scale / panel.high) : TOLERANCE;
        // A shifted law has that singularity at a break, where the rounding of x also shows in the next few panels.
        double sinceBreak = nextBreak > 0 && breaks[nextBreak - 1] > 0 ? panel.high - breaks[nextBreak - 1] : scale;
        allowed = sinceBreak < 1e-6 * scale ? Math.max(allowed, 1e-13 * scale / sinceBreak) : allowed;
        return error / (allowed * Math.max(least, UNDERFLOW));
    }
}
