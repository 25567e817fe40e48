package io.lindley.runner.checkpoint;

import io.lindley.engine.MergeTree;
import io.lindley.stats.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run as a checkpoint holds it. Its tallies are never changed.
 *
 * @param earlier what earlier releases made of it, the oldest first
 * @param chunks the whole chunks that follow those
 * @param shortChunk the last chunk, if a count of replications cut it short; it serves that count alone
 * @param seconds how much of its time limit the run has used since its command last came to an end
 * @param failed whether the run ended in a failure
 */
public record SavedRun(
        RunKey key,
        List<EarlierPart> earlier,
        MergeTree chunks,
        @Nullable ShortChunk shortChunk,
        double seconds,
        boolean failed) {
    private static final long MOST_REPLICATIONS = 1L << 53;

    public record ShortChunk(long index, Tally tally) {}

    /**
     * Some work of an earlier release, as that release saved it.
     *
     * @param study the study's identity then
     * @param counters how many of the seed's counters it and the parts before it may have used, unsigned
     * @param finished whether it had reached its budget
     */
    public record EarlierPart(int streamVersion, String study, long counters, boolean finished, Tally tally) {}

    /** A run that has not begun. */
    public static SavedRun empty(RunKey key) {
        return new SavedRun(key, List.of(), new MergeTree(), null, 0, false);
    }

    public long replications() {
        return earlier.stream().mapToLong(part -> part.tally().replications()).sum()
                + ownTallies().stream().mapToLong(Tally::replications).sum();
    }

    /** Whether its counts fit together, as they do in any run that lindley saved. */
    boolean isConsistent() {
        List<Tally> own = ownTallies();
        return key.chunkSize() > 0
                && seconds >= 0
                && chunks.chunks() >= 0
                && chunks.replications() == chunks.chunks() * key.chunkSize()
                && Stream.concat(own.stream(), earlier.stream().map(EarlierPart::tally))
                        .allMatch(tally -> tally.replications() > 0 && tally.replications() <= MOST_REPLICATIONS)
                && own.stream()
                                .map(tally -> List.of(tally.seriesCount(), tally.sumCount()))
                                .distinct()
                                .count()
                        <= 1;
    }

    /** The subtrees, and the short chunk if it follows them without a gap. */
    private List<Tally> ownTallies() {
        List<Tally> tallies = new ArrayList<>(chunks.subtrees());
        if (shortChunk != null && shortChunk.index() == chunks.chunks()) {
            tallies.add(shortChunk.tally());
        }
        return tallies;
    }

    /** This run with its chunks, drawn under that version of the streams, closed into earlier parts. */
    SavedRun closed(int streamVersion) {
        List<Tally> tallies = ownTallies();
        List<EarlierPart> parts = new ArrayList<>(earlier);
        if (!tallies.isEmpty()) {

            // One more range is that of the short chunk, and another covers the rounding of the first counter.
            long before =
                    earlier.isEmpty() ? 0 : earlier.get(earlier.size() - 1).counters();
            long counters = before + (chunks.chunks() + 2) * key.stride();
            // The tallies stay apart, so that they merge in the order in which that release merged them.
            for (Tally tally : tallies) {
                parts.add(new EarlierPart(streamVersion, key.study(), counters, seconds == 0 && !failed, tally));
            }
        }
        return new SavedRun(key, List.copyOf(parts), new MergeTree(), null, seconds, failed);
    }

    SavedRun withKey(RunKey other) {
        return new SavedRun(other, earlier, chunks, shortChunk, seconds, failed);
    }

    SavedRun withFreshClock() {
        return new SavedRun(key, earlier, chunks, shortChunk, 0, failed);
    }
}
