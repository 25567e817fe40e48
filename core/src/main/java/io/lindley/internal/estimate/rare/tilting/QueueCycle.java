package io.lindley.internal.estimate.rare.tilting;

import io.lindley.internal.estimate.rare.event.ClassicalEvent;
import java.util.function.DoubleSupplier;

/** Busy cycles of one server within a horizon, with each size drawn as its service begins. */
final class QueueCycle {
    private final ClassicalEvent event;
    private final double level;
    private final double tie;
    private final DoubleSupplier sizes;
    private final DoubleSupplier gaps;
    private double left;
    private long customers;

    QueueCycle(ClassicalEvent event, double level, DoubleSupplier sizes, DoubleSupplier gaps) {
        this.event = event;
        this.level = level;
        this.sizes = sizes;
        this.gaps = gaps;
        tie = event.tie();
    }

    /** Runs a cycle that begins with {@code allowance} left of the horizon, and tells whether its queue exceeds the level in time. */
    boolean passes(double allowance) {
        left = allowance;
        double remaining = sizes.getAsDouble();
        if (level < 1 && remaining > 0 && left >= 0) {
            return true;
        }
        double untilArrival = nextGap();
        for (int present = 1; present > 0 && left >= 0; ) {
            if (untilArrival < remaining - tie) {
                if (++present > level) {
                    return true;
                }
                remaining -= untilArrival;
                untilArrival = nextGap();
            } else if (--present > 0) {
                untilArrival -= remaining;
                remaining = sizes.getAsDouble();
            }
        }
        return false;
    }

    private double nextGap() {
        double gap = gaps.getAsDouble();
        left -= event.spent(gap);
        customers++;
        return gap;
    }

    /** After a cycle that did not pass, the horizon that is left when the next begins. It is negative if none does. */
    double left() {
        return left;
    }

    /** The customers since this was last asked. */
    long takeCustomers() {
        long count = customers;
        customers = 0;
        return count;
    }
}
