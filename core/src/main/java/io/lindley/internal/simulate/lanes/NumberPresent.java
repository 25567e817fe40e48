package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.LANES;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.base.vector.Step;
import io.lindley.internal.simulate.kernel.steady.LaneRow;
import io.lindley.internal.simulate.kernel.steady.Overlaps;
import io.lindley.internal.simulate.measure.Sample;
import io.lindley.internal.simulate.measure.SteadyRequest;
import io.lindley.internal.simulate.measure.SteadyTotals;
import java.util.Arrays;

/**
 * The number present, N, from each customer's stay. Its integral is the sum of the stays. Its law comes from the
 * {@link Overlaps}: with G(m) the integral of (N - m)+, the time with n present is G(n - 1) - 2 G(n) + G(n + 1).
 */
final class NumberPresent implements LaneSums {
    private static final int FIRST_SLOTS = 128;

    private final Kernels kernels;
    private final boolean needsLaw;
    private final Sample total = new Sample(1, new double[0]);
    private final LaneSamples stays;

    /** For each lane, the time that those present at the opening had left. */
    private final double[] leftAtOpening = new double[LANES];

    private Overlaps overlaps;
    private Stage stage;

    /** Takes the time that a lane has spent with n present, and the arrivals who found n. */
    interface Law {
        void add(int n, double duration, double finding);
    }

    NumberPresent(double[] elapsed, double[] block, SteadyRequest request, Kernels kernels) {
        this(elapsed, block, needsLaw(request), request.maxN(), kernels);
    }

    /** The block of stays is overwritten. Arrivals are counted by the number that they find, up to {@code maxN}. */
    NumberPresent(double[] elapsed, double[] block, boolean needsLaw, int maxN, Kernels kernels) {
        this.kernels = kernels;
        this.needsLaw = needsLaw;
        stays = new LaneSamples(block, total, kernels);
        overlaps = Overlaps.of(elapsed, block, FIRST_SLOTS, maxN + 1);
        stage = kernels.of(overlaps);
    }

    /** Whether more than the mean is asked for. A step then costs in proportion to the number present. */
    static boolean needsLaw(SteadyRequest request) {
        return request.queueMoments() > 1 || (request.queueMoments() > 0 && request.maxN() >= 0);
    }

    void add(int to) {
        stays.add(0, to);
        if (needsLaw) {
            makeRoom();
            Stage.call(stage, 0, to);
        }
    }

    private void makeRoom() {
        double[] left = overlaps.left();
        if (!LaneRow.isEmpty(left, left.length - Overlaps.HEADROOM * LANES)) {
            overlaps = overlaps.doubled();
            stage = kernels.of(overlaps);
        }
    }

    @Override
    public void clear() {
        Arrays.fill(overlaps.left(), 0);
    }

    @Override
    public void open() {
        stays.clear();
        Arrays.fill(overlaps.excess(), 0);
        Arrays.fill(overlaps.finding(), 0);
        for (int lane = 0; lane < LANES; lane++) {
            leftAtOpening[lane] = addFuture(lane, 1);
        }
    }

    /**
     * Adds to each G(m), with this sign, the part that those now present will bring after now. That is the time left of
     * all but the m last to go. Returns the part of G(0).
     */
    private double addFuture(int lane, int sign) {
        double[] left = overlaps.left();
        double future = 0;
        for (int at = left.length - LANES + lane; at >= 0; at -= LANES) {
            overlaps.excess()[at] += 2 * sign * future;
            future += Step.positivePart(left[at]);
        }
        return future;
    }

    @Override
    public void collect(int lane, SteadyTotals totals) {
        if (needsLaw) {
            collectLaw(lane, totals.time, totals.arrivals, totals::addQueueLength);
        } else {
            totals.queuePowers[1] = sumOfStays(lane);
        }
    }

    private double sumOfStays(int lane) {
        total.clear();
        stays.collect(lane, 0);
        return total.powers[1];
    }

    /** Hands over a lane's law, given its whole time and its arrivals. */
    void collectLaw(int lane, double wholeTime, double arrivals, Law law) {
        double excess = sumOfStays(lane) + leftAtOpening[lane] - addFuture(lane, -1);
        double timeFrom = wholeTime;
        double findingFrom = arrivals;
        for (int n = 0; excess > 0 || findingFrom > 0 || timeFrom > 0; n++) {
            int at = n * LANES + lane;
            double nextExcess = at < overlaps.excess().length ? overlaps.excess()[at] / 2 : 0;
            double findingAbove = at < overlaps.finding().length ? overlaps.finding()[at] : 0;
            double timeAbove = excess - nextExcess;
            double time = timeFrom - timeAbove;
            // A number that the lane never had must get no time at all, or it would pass for one that was seen.
            law.add(n, time > SteadyServers.ROUNDING * excess ? time : 0, findingFrom - findingAbove);
            excess = nextExcess;
            timeFrom = timeAbove;
            findingFrom = findingAbove;
        }
    }
}
