package io.lindley.runner.trace;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.vector.Kernels;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.model.QueueModel;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Customers in order of arrival: when each comes, how long after the one before, with how much work, and of what class. */
final class GivenJobs {
    /** The most customers in a path that is printed or drawn. */
    static final int MOST_SHOWN = 100_000;

    final double[] arrivals;
    final double[] gaps;
    private final double[] sizes;
    private final int @Nullable [] classes;
    private final double sizeFactor;

    GivenJobs(double[] arrivals, double[] gaps, double[] sizes, int @Nullable [] classes, double sizeFactor) {
        this.arrivals = arrivals;
        this.gaps = gaps;
        this.sizes = sizes;
        this.classes = classes;
        this.sizeFactor = sizeFactor;
    }

    /** Draws the model's customers until there are {@code most}, or up to the horizon. A longer path extends a shorter. */
    static GivenJobs draw(QueueModel model, long seed, int most, double horizon) {
        Traffic traffic = Traffic.precise(model, RandomStream.of(Generator.SPLITMIX, seed, Kernels.SCALAR));
        traffic.restartAtArrival(0);
        DoubleArrayList arrivals = new DoubleArrayList();
        DoubleArrayList gaps = new DoubleArrayList();
        DoubleArrayList sizes = new DoubleArrayList();
        IntArrayList classes = new IntArrayList();
        double time = 0;
        while (sizes.size() < most) {
            double gap = traffic.gaps.next();
            time += gap;
            if (Double.isInfinite(time) || !SamplePath.hasCome(time, horizon)) {
                break;
            }
            int batch = Math.min(traffic.drawBatch(), most - sizes.size());
            for (int mate = 0; mate < batch; mate++) {
                if (sizes.size() == MOST_SHOWN) {
                    throw new BadArgument("time", "more than " + MOST_SHOWN + " customers arrive by then");
                }
                arrivals.add(time);
                gaps.add(mate == 0 ? gap : 0);
                sizes.add(traffic.jobs.nextSize());
                classes.add(traffic.jobs.classIndex());
            }
        }
        return new GivenJobs(
                arrivals.toDoubleArray(), gaps.toDoubleArray(), sizes.toDoubleArray(), classes.toIntArray(), 1);
    }

    int count() {
        return sizes.length;
    }

    double size(int job) {
        return sizeFactor * sizes[job];
    }

    /** The median of some of the sizes that are above 0; 0 if there is none. */
    double typicalSize() {
        double[] some = IntStream.iterate(0, job -> job < count(), job -> job + 1 + count() / 256)
                .mapToDouble(this::size)
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        return some.length == 0 ? 0 : some[some.length / 2];
    }

    /** From 0, which is also the class of jobs that have none. */
    int classOf(int job) {
        return classes == null ? 0 : classes[job];
    }
}
