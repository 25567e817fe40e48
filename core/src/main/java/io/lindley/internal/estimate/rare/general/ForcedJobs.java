package io.lindley.internal.estimate.rare.general;

import io.lindley.distribution.Distribution;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.model.CustomerClass;
import io.lindley.model.QueueModel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The jobs that are drawn on purpose: in each class, those above a size that few exceed. */
final class ForcedJobs {
    private static final double LARGEST_SHARE = 1.0 / 64;

    /** A big job that comes by chance loses most of its weight to the forced ones, so few replications should have one. */
    private static final double BIG_JOBS_A_REPLICATION = 0.1;

    static final ForcedJobs NONE = new ForcedJobs(List.of(), 0);

    /** At most this share of a class's jobs are big. */
    final double share;

    private final List<Distribution> laws;
    private final double[] limits;
    private final double[] tails;

    private ForcedJobs(List<Distribution> laws, double share) {
        this.share = share;
        this.laws = laws;
        limits = laws.stream().mapToDouble(law -> law.upperQuantile(share)).toArray();
        tails = new double[limits.length];
        Arrays.setAll(tails, i -> laws.get(i).tail(limits[i]));
    }

    /** A count follows the sizes only where one long service holds up a whole queue. */
    static ForcedJobs of(PathRules rules) {
        RareEvent event = rules.event();
        QueueModel model = event.model();
        boolean unbounded = model.service().max() == Double.POSITIVE_INFINITY;
        if (!StationSplitting.isSkewed(model) && (event.measure().isCount() || !unbounded)) {
            return NONE;
        }
        return new ForcedJobs(
                model.classes().isEmpty()
                        ? List.of(model.service())
                        : model.classes().stream().map(CustomerClass::service).toList(),
                Math.min(LARGEST_SHARE, BIG_JOBS_A_REPLICATION / rules.cycle().length()));
    }

    boolean any() {
        return !laws.isEmpty();
    }

    boolean isBig(int classIndex, double size) {
        return limits.length > 0 && size > limits[classIndex];
    }

    /** The probability of a big job in a class. */
    double probability(int classIndex) {
        return tails[classIndex];
    }

    /** The size that this fraction of a class's big jobs exceed. */
    double size(int classIndex, double fraction) {
        return Math.min(0x1p900, laws.get(classIndex).quickQuantile(fraction * tails[classIndex]));
    }

    /** The largest such size of any class. */
    double largestSize(double fraction) {
        return IntStream.range(0, limits.length)
                .mapToDouble(i -> size(i, fraction))
                .max()
                .orElse(0);
    }
}
