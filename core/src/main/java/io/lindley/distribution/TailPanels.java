package io.lindley.distribution;

import io.lindley.base.errors.Unreliable;
import io.lindley.base.numeric.Chebyshev;
import io.lindley.base.numeric.FarTail;
import io.lindley.base.numeric.GaussRule;
import io.lindley.base.numeric.Lazy;
import io.lindley.base.numeric.PanelTransform;
import io.lindley.base.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;

/**
 * A tail as polynomials on panels, from which its integrals and its transform follow. A panel is halved until
 * its polynomial is as accurate as the tail's own rounding. Places are measured from the least value of the law.
 */
final class TailPanels {
    private static final int TERMS = 16;
    private static final int MOST_PANELS = 20_000;

    /** The most by which the tail may fall within a panel, so that small values keep their relative accuracy. */
    private static final double STEEPEST_FALL = 50;

    /** Once the error is below this, a smooth function needs one or two more halvings. At a kink it needs many. */
    private static final double NEARLY_FITTED = 1e-9;

    private static final int HALVINGS_AT_A_KINK = 3;

    /** A moment is refused if more than this share of it rests on a guess at the tail beyond the last panel. */
    private static final double MOST_DOUBT = 1e-7;

    /** The tail over its value at the left edge, as a Chebyshev series. */
    private record Panel(double left, double right, double tail, double[] series, int lateHalvings) {
        double shape(double y) {
            return Chebyshev.value(series, 2 * (y - left) / (right - left) - 1);
        }
    }

    private final Chebyshev chebyshev = Chebyshev.withEnds(TERMS);
    private final String name;
    private final DoubleUnaryOperator tail;

    /** The point from which moments are taken: 0, or the foot of a layer. */
    private final double origin;

    private final double min;
    private final FarTail far;
    private final List<Panel> panels = new ArrayList<>();
    private final double[] rightEdges;
    private final Map<Integer, double[]> areasFrom = new ConcurrentHashMap<>();
    private final Lazy<PanelTransform> transform = new Lazy<>();

    TailPanels(String name, DoubleUnaryOperator tail, double origin, double min, double median, FarTail far) {
        this.name = name;
        this.tail = tail;
        this.origin = origin;
        this.min = min;
        this.far = far;
        // The odd factor keeps edges off round numbers, where a kink would go unseen.
        double start = 0.7390851332 * Math.max(1e-18 * (median - min), 1e-15 * min);
        double[] one = new double[TERMS];
        one[0] = 1;
        panels.add(new Panel(0, start, at(0), one, 0));
        for (double left = start; left < far.end() - min; left *= 2) {
            cover(left, Math.min(far.end() - min, 2 * left), 0);
        }
        rightEdges = panels.stream().mapToDouble(Panel::right).toArray();
    }

    static IllegalArgumentException atom(String name, double x) {
        return new IllegalArgumentException(name + "'s tail jumps at " + Numbers.text(x, 9)
                + "; give the part that has a density, and mix it with a Deterministic law for each atom");
    }

    private double at(double y) {
        return tail.applyAsDouble(min + y);
    }

    private void cover(double left, double right, int lateHalvings) {
        double width = right - left;
        double top = at(left);
        double[] values = new double[TERMS];
        Arrays.setAll(values, j -> at(left + width * (1 + chebyshev.node(j)) / 2) / top);
        if (!Arrays.stream(values).allMatch(value -> value > 0 && value < 1 + 1e-7) || panels.size() > MOST_PANELS) {
            throw new IllegalArgumentException(name + "'s tail rises, is no number, or is too rough to integrate near "
                    + Numbers.text(min + left, 6));
        }
        double[] series = chebyshev.fit(values);
        double fall = 1 - values[TERMS - 1];
        double error = Math.abs(series[TERMS - 1]) + Math.abs(series[TERMS - 2]) + Math.abs(series[TERMS - 3]);
        double grain = Math.ulp(min + right) / width;
        boolean fitted = values[TERMS - 1] * STEEPEST_FALL >= 1
                && error <= Math.max(1e-14 + 8 * grain * fall, noise(left, width) / top);
        if (!fitted && grain < 1.0 / 64) {
            int late = lateHalvings + (error < NEARLY_FITTED && values[TERMS - 1] * STEEPEST_FALL >= 1 ? 1 : 0);
            cover(left, left + width / 2, late);
            cover(left + width / 2, right, late);
            return;
        }
        boolean inside = left > 1e-9 * min && min + right < far.end() * (1 - 1e-9);
        if (inside && grain > 1e-4 && fall * top > 1e-8) {
            throw atom(name, min + left);
        }
        panels.add(new Panel(left, right, top, series, lateHalvings));
    }

    /** The rounding error of the tail, from fourth differences over steps too short for anything smooth to show. */
    private double noise(double left, double width) {
        double[] values = new double[12];
        Arrays.setAll(values, j -> at(left + width * (0.381966 + 1e-6 * j)));
        double largest = 0;
        for (int j = 4; j < values.length; j++) {
            double difference = values[j] - 4 * values[j - 1] + 6 * values[j - 2] - 4 * values[j - 3] + values[j - 4];
            largest = Math.max(largest, Math.abs(difference));
        }
        return Math.min(largest, 1e-8 * values[0]);
    }

    /** The middle of the narrowest panel in each run of panels that were slow to fit. */
    double[] kinks() {
        DoubleStream.Builder kinks = DoubleStream.builder();
        Panel narrowest = null;
        for (Panel panel : panels) {
            if (panel.lateHalvings() >= HALVINGS_AT_A_KINK) {
                narrowest = narrowest == null || panel.lateHalvings() > narrowest.lateHalvings() ? panel : narrowest;
            } else if (narrowest != null) {
                kinks.add(min + (narrowest.left() + narrowest.right()) / 2);
                narrowest = null;
            }
        }
        return kinks.build().toArray();
    }

    /** Where the last panel ends. */
    double end() {
        return far.end();
    }

    /** A hash of the tail's values. */
    long digest() {
        long hash = Double.doubleToLongBits(min);
        for (Panel panel : panels) {
            hash = (Long.rotateLeft(hash, 23) + Double.doubleToLongBits(panel.right())) * 0x9e3779b97f4a7c15L;
            hash = (Long.rotateLeft(hash, 23) + Double.doubleToLongBits(panel.tail())) * 0x9e3779b97f4a7c15L;
        }
        return hash;
    }

    /**
     * The integral of k y^(k-1) P(B > y) from x on, with x and y measured from the origin.
     *
     * @throws Unreliable if too much of it lies beyond the last panel
     */
    double area(int k, double x) {
        double least = min - origin;
        double from = Math.max(0, x - least);
        int found = Arrays.binarySearch(rightEdges, from);
        int index = found >= 0 ? found + 1 : -found - 1;
        double area = x < least ? FastMath.pow(least, k) - FastMath.pow(x, k) : 0;
        if (index < panels.size()) {
            area += area(panels.get(index), k, from) + areasFrom.computeIfAbsent(k, this::suffixAreas)[index + 1];
        }
        double end = Math.max(x, far.end() - origin);
        double tailAtEnd = tail.applyAsDouble(origin + end);
        if (!(tailAtEnd > 0)) {
            return area;
        }
        area += far.area(k, end, tailAtEnd);
        double doubt = far.doubt(k, end, tailAtEnd);
        if (Double.isInfinite(doubt) || (doubt > MOST_DOUBT * area && tail.applyAsDouble(origin + x) > 1e-100)) {
            throw new Unreliable("the moment of order " + k + " of " + name + " rests on its tail beyond "
                    + Numbers.text(end, 2) + ", which cannot be followed");
        }
        return area;
    }

    private double[] suffixAreas(int k) {
        double[] sums = new double[panels.size() + 1];
        for (int i = panels.size() - 1; i >= 0; i--) {
            sums[i] = sums[i + 1] + area(panels.get(i), k, panels.get(i).left());
        }
        return sums;
    }

    private double area(Panel panel, int k, double from) {
        // Powers are taken of x over its greatest value, since x^k alone may overflow.
        double greatest = min - origin + panel.right();
        double integral = GaussRule.integrate(
                y -> FastMath.pow((min - origin + y) / greatest, k - 1) * panel.shape(y), from, panel.right());
        return k * (integral / greatest) * FastMath.exp(k * FastMath.log(greatest) + FastMath.log(panel.tail()));
    }

    /** The Laplace transform of the tail of B - min. */
    Complex transform(Complex s) {
        return transform.get(this::buildTransform).at(s);
    }

    private PanelTransform buildTransform() {
        PanelTransform built = new PanelTransform();
        panels.forEach(panel -> built.add(panel.left(), panel.right(), FastMath.log(panel.tail()), panel.series()));
        return built;
    }
}
