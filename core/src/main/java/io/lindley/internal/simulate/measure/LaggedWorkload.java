package io.lindley.internal.simulate.measure;

import io.lindley.internal.simulate.event.PathLog;
import java.util.Arrays;

/**
 * The integrals of V(s) V(s + lag) over the times s of one group, exactly, from the linear pieces of the workload. The
 * path must be followed past the group's end for the longest lag. Only the pieces within that lag are remembered.
 */
public final class LaggedWorkload {
    /** The integral of V(s). */
    public double earlier;

    /** The integrals of V(s + lag), and of the products, by lag. */
    public final double[] later;

    public final double[] products;

    private final double[] lags;
    /** For each lag, the piece that holds the time now less that lag. */
    private final int[] cursors;

    private double[] starts = new double[65];
    private double[] workloads = new double[64];
    private double[] slopes = new double[64];
    private int pieces;
    private double clock;

    LaggedWorkload(double[] lags) {
        this.lags = lags;
        later = new double[lags.length];
        products = new double[lags.length];
        cursors = new int[lags.length];
    }

    /** Whether the path must go on before the group's integrals are whole. */
    public boolean needsMore() {
        return lags.length > 0 && clock - lags[lags.length - 1] < starts[pieces];
    }

    /** Adds the pieces of a log, which lie inside the group or after its end. */
    public void read(PathLog path, boolean inside) {
        for (int piece = 0; piece < path.count; piece++) {
            add(path.durations[piece], path.workloads[piece], path.slopes[piece], inside);
        }
    }

    private void add(double duration, double workload, double slope, boolean inside) {
        if (inside) {
            remember(duration, workload, slope);
        }
        for (int i = 0; i < lags.length; i++) {
            double from = Math.max(0, clock - lags[i]);
            double until = Math.min(clock + duration - lags[i], starts[pieces]);
            while (from < until) {
                int piece = cursors[i];
                double to = Math.min(starts[piece + 1], until);
                if (to > from) {
                    double span = to - from;
                    double middle = from + span / 2;
                    double then = workloads[piece] - slopes[piece] * (middle - starts[piece]);
                    double now = workload - slope * (middle + lags[i] - clock);
                    products[i] += span * (then * now + slopes[piece] * slope * span * span / 12);
                    later[i] += span * now;
                    from = to;
                }
                cursors[i] += from < until ? 1 : 0;
            }
        }
        clock += duration;
    }

    private void remember(double duration, double workload, double slope) {
        if (pieces == slopes.length) {
            makeRoom();
        }
        earlier += duration * (workload - slope * duration / 2);
        workloads[pieces] = workload;
        slopes[pieces] = slope;
        starts[++pieces] = clock + duration;
    }

    private void makeRoom() {
        int forgotten = cursors[lags.length - 1];
        if (forgotten < pieces / 2) {
            workloads = Arrays.copyOf(workloads, 2 * pieces);
            slopes = Arrays.copyOf(slopes, 2 * pieces);
            starts = Arrays.copyOf(starts, 2 * pieces + 1);
            return;
        }
        pieces -= forgotten;
        System.arraycopy(workloads, forgotten, workloads, 0, pieces);
        System.arraycopy(slopes, forgotten, slopes, 0, pieces);
        System.arraycopy(starts, forgotten, starts, 0, pieces + 1);
        for (int i = 0; i < cursors.length; i++) {
            cursors[i] -= forgotten;
        }
    }

    void clear() {
        earlier = 0;
        Arrays.fill(later, 0);
        Arrays.fill(products, 0);
        Arrays.fill(cursors, 0);
        pieces = 0;
        clock = 0;
        starts[0] = 0;
    }
}
