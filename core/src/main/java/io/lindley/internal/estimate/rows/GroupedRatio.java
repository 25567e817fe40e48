package io.lindley.internal.estimate.rows;

import io.lindley.stats.Tally;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A ratio or a covariance of the totals of groups: the group in hand, and the places of its sums in a tally. */
final class GroupedRatio implements Source {
    /** The totals of the group in hand. The last is the weight. */
    final double[] group;

    /** Null where the groups of a chunk are never compared. */
    final @Nullable SerialSums serial;

    /** The first of its {@link GroupSums}. */
    int at;

    GroupedRatio(int totals, boolean steady) {
        group = new double[totals];
        serial = steady ? new SerialSums(totals) : null;
    }

    void clear() {
        Arrays.fill(group, 0);
        if (serial != null) {
            serial.clear();
        }
    }

    void endGroup(Tally tally) {
        GroupSums.add(tally, at, group);
        if (serial != null) {
            serial.add(group);
        }
        Arrays.fill(group, 0);
    }

    @Override
    public double weight(Tally tally) {
        return tally.sum(at + group.length - 1);
    }

    /** The evidence of whole paths alone, for a row that batches of one path say nothing new of. */
    Evidence betweenPaths(Tally tally) {
        SerialSums.Reading paths = Objects.requireNonNull(serial).read(tally, at);
        return GroupSums.estimate(tally, at, group.length)
                .withError(paths.stderrOfPaths(), paths.paths(), paths.paths() - 1);
    }

    @Override
    public Evidence evidence(Tally tally, Sampling.Groups groups) {
        Evidence plain = GroupSums.estimate(tally, at, group.length);
        if (serial == null || groups == Sampling.Groups.INDEPENDENT || !(weight(tally) > 0)) {
            return plain;
        }
        return groups == Sampling.Groups.SUCCESSIVE_BATCHES
                ? serial.read(tally, at).ofBatches(plain)
                : plain.withEffectiveSize(serial.read(tally, at).effectiveCycles());
    }
}
