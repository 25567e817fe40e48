package io.lindley.engine;

import io.lindley.base.Internal;
import io.lindley.stats.Tally;
import java.util.ArrayList;
import java.util.List;

/**
 * The tallies of consecutive chunks, merged along the fixed binary tree over their indices. It holds one subtree for
 * each set bit of the number of chunks, so a copy of it is a small snapshot of a run.
 */
@Internal
public final class MergeTree {
    private final List<Tally> subtrees = new ArrayList<>();
    private long chunks;

    /** A tree of no chunks. */
    public MergeTree() {}

    /** Appends the merged tally of the next {@code count} chunks: a power of two that divides {@link #chunks}. */
    public void append(long count, Tally tally) {
        if (Long.bitCount(count) != 1 || chunks % count != 0) {
            throw new IllegalArgumentException(count + " chunks after " + chunks + " are not a subtree");
        }
        Tally merged = tally;
        for (long size = count; (chunks & size) != 0; size <<= 1) {
            merged = subtrees.remove(subtrees.size() - 1).merge(merged);
        }
        subtrees.add(merged);
        chunks += count;
    }

    public long chunks() {
        return chunks;
    }

    /** The subtrees, largest first, as the set bits of {@link #chunks} are. Appending them again restores the tree. */
    public List<Tally> subtrees() {
        return List.copyOf(subtrees);
    }

    public long replications() {
        return subtrees.stream().mapToLong(Tally::replications).sum();
    }

    public MergeTree copy() {
        MergeTree copy = new MergeTree();
        subtrees.forEach(subtree -> copy.subtrees.add(subtree.copy()));
        copy.chunks = chunks;
        return copy;
    }
}
