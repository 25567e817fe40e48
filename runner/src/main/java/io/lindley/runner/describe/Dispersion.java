package io.lindley.runner.describe;

import io.lindley.base.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.special.Gamma;

/**
 * The index of dispersion: the variance over the mean of the number of arrivals in a window. It is 1 at every window for
 * Poisson arrivals, and grows with the window while bursts last.
 *
 * @param windows how many windows were counted
 */
record Dispersion(double window, double index, long windows) {
    private static final int FEWEST_WINDOWS = 8;
    private static final double LEVEL = 0.001;

    /** An index below this hardly lengthens a queue, however certain it is. */
    private static final double LEAST_NOTABLE = 1.25;

    /** At windows of about 1, 10, 100... mean gaps, as long as enough of them fit. */
    static List<Dispersion> atScales(double[] gaps) {
        double span = Arrays.stream(gaps).sum();
        List<Dispersion> scales = new ArrayList<>();
        for (double arrivals = 1; span > 0 && arrivals * FEWEST_WINDOWS <= gaps.length; arrivals *= 10) {
            scales.add(at(gaps, span, Double.parseDouble(Numbers.text(arrivals * span / gaps.length, 2))));
        }
        return scales;
    }

    /** Whether Poisson arrivals would seldom give an index this large. For them, index times (windows - 1) is about chi-squared. */
    boolean showsBursts() {
        double freedom = windows - 1.0;
        return index > LEAST_NOTABLE && Gamma.regularizedGammaQ(freedom / 2, index * freedom / 2) < LEVEL;
    }

    private static Dispersion at(double[] gaps, double span, double window) {
        long windows = (long) (span / window);
        double total = 0;
        double squares = 0;
        double time = 0;
        long current = 0;
        double count = 0;
        for (double gap : gaps) {
            time += gap;
            long index = (long) (time / window);
            if (index >= windows) {
                break;
            }
            count = index == current ? count + 1 : 1;
            current = index;
            total++;
            squares += 2 * count - 1;
        }
        double mean = total / (double) windows;
        return new Dispersion(window, (squares - total * mean) / (windows - 1.0) / mean, windows);
    }
}
