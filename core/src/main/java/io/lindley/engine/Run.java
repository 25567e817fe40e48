package io.lindley.engine;

import io.lindley.base.text.Numbers;
import io.lindley.engine.Report.Ending;
import io.lindley.stats.Interval;
import io.lindley.stats.Tally;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run in progress: it hands out chunks, merges their tallies in order, and knows when to end. */
final class Run implements Monitor.Progress {
    /** How many ranges of chunks a slot may be ahead of the oldest unfinished one. This bounds the memory. */
    private static final int LEAD = 64;

    private record ChunkRange(long first, long count) {}

    private record Finished(long count, Tally tally) {}

    private final Job job;
    private final Budget budget;
    private final double confidence;
    private final @Nullable Tally earlier;
    private final MergeTree tree;
    private final @Nullable PrecisionTarget target;
    private final long wholeChunks;
    private final long allChunks;
    private final Clock clock;
    private final TimeLeft timeLeft;
    private final int mostWaiting;
    private final Map<Long, Finished> waiting = new HashMap<>();
    private long claimed;
    private double needed = Double.POSITIVE_INFINITY;
    private boolean vectorised;
    private @Nullable Tally shortChunk;
    private @Nullable Tally shortRun;
    private @Nullable Throwable failure;
    private volatile boolean hasReplications;
    private volatile boolean stopped;
    private volatile @Nullable Ending ending;

    Run(
            Job job,
            Budget budget,
            Clock clock,
            double confidence,
            @Nullable EarlierWork earlierWork,
            MergeTree tree,
            int slots) {
        this.job = job;
        this.budget = budget;
        this.clock = clock;
        this.confidence = confidence;
        this.earlier = earlierWork == null ? null : earlierWork.tally();
        this.tree = tree;
        long chunkSize = job.study().chunkSize();
        target = budget.relativeError > 0
                ? new PrecisionTarget(budget, chunkSize, (double) job.capacity() * chunkSize)
                : null;
        wholeChunks = job.replications() / chunkSize;
        allChunks = job.chunks();
        hasReplications = replications() > 0;
        timeLeft = new TimeLeft(job, slots, clock.seconds(), replications());
        mostWaiting = LEAD * slots;
        if (job.replications() == Long.MAX_VALUE) {
            foreseeWork(slots);
        }
        claimed = tree.chunks();
        if (claimed > 0) {
            testBudget();
        } else if (allChunks == 0) {
            end(Ending.REPLICATIONS);
        } else if (target != null && earlierWork != null && earlierWork.finished()) {
            testTarget(target.asEarlierReleases());
        }
    }

    /**
     * Before any result, a chunk is guessed to reach 2%, and so are 10,000 replications. Only lanes gain enough from
     * vectors to act on a guess.
     */
    private void foreseeWork(int slots) {
        if (target == null) {
            VectorWarmUp.expectSeconds(job.study(), slots * clock.left());
        } else if (job.study().speed().pathsAtOnce() > 1) {
            double ratio = 0.02 / budget.relativeError;
            VectorWarmUp.expectReplications(
                    job.study(), Math.max((double) job.study().chunkSize(), 1e4) * ratio * ratio);
        }
    }

    /** Feeds a slot until nothing is left for it. */
    void drive(Backend backend, KernelChoice kernels) {
        try {
            Backend.Slot slot = backend.open(job, kernels, this::ended);
            for (ChunkRange range = claim(slot.chunksWanted()); range != null; range = claim(slot.chunksWanted())) {
                Tally tally = slot.run(range.first(), range.count());
                deliver(range, tally, slot.vectorised());
            }
        } catch (CancellationException | InterruptedException unwanted) {
            end(Ending.INTERRUPTED);
        } catch (RuntimeException | Error thrown) {
            fail(thrown);
        }
    }

    /** Makes {@link ShortRuns} until the first chunk ends. The last is reported if the run ends before that. */
    void makeShortRuns(KernelChoice kernels) {
        ShortRuns.make(job, kernels, () -> hasReplications || ended(), this::keepShortRun);
    }

    private synchronized void keepShortRun(Tally tally, boolean onVectors) {
        if (!ended()) {
            shortRun = tally;
            vectorised |= onVectors;
        }
    }

    private synchronized @Nullable ChunkRange claim(long wanted) throws InterruptedException {
        while (waiting.size() >= mostWaiting && !ended()) {
            wait();
        }
        if (ended() || claimed >= allChunks) {
            return null;
        }
        long limit = target == null ? wholeChunks : Math.min(wholeChunks, PrecisionTarget.nextTest(claimed));
        long count = Long.highestOneBit(Math.max(1, Math.min(wanted, limit - claimed)));
        ChunkRange range = new ChunkRange(claimed, claimed == 0 ? count : Math.min(count, Long.lowestOneBit(claimed)));
        claimed += range.count();
        return range;
    }

    private synchronized void deliver(ChunkRange range, Tally tally, boolean onVectors) {
        boolean blocked = waiting.size() >= mostWaiting;
        vectorised |= onVectors;
        waiting.put(range.first(), new Finished(range.count(), tally));
        while (!ended() && waiting.containsKey(tree.chunks())) {
            Finished next = waiting.remove(tree.chunks());
            if (tree.chunks() == wholeChunks) {
                shortChunk = next.tally();
                end(Ending.REPLICATIONS);
            } else {
                tree.append(next.count(), next.tally());
                hasReplications = true;
                timeLeft.reached(seconds(), replications());
                testBudget();
            }
        }
        if (blocked) {
            notifyAll();
        }
    }

    private synchronized void testBudget() {
        if (target != null && PrecisionTarget.nextTest(tree.chunks() - 1) == tree.chunks()) {
            testTarget(target);
        }
        if (tree.chunks() >= allChunks) {
            end(Ending.REPLICATIONS);
        }
    }

    private synchronized void testTarget(PrecisionTarget target) {
        Tally total = total();
        needed = target.needed(total, findings(total));
        VectorWarmUp.expectReplications(
                job.study(), Math.min(needed, (double) job.replications()) - total.replications());
        if (needed <= total.replications()) {
            end(Ending.RELATIVE_ERROR);
        }
    }

    /** A new tally of all the replications, of which there must be one at least. */
    private synchronized Tally total() {
        List<Tally> parts = tallies().toList();
        Tally total = parts.get(0).copy();
        parts.subList(1, parts.size()).forEach(total::merge);
        return total;
    }

    /** The tallies so far, in the order in which they merge. */
    private synchronized Stream<Tally> tallies() {
        return Stream.of(Stream.ofNullable(earlier), tree.subtrees().stream(), Stream.ofNullable(shortChunk))
                .flatMap(Function.identity());
    }

    private Findings findings(Tally total) {
        Findings findings = new Findings(confidence);
        job.study().estimate(total, findings);
        return findings;
    }

    private synchronized void fail(Throwable thrown) {
        if (!ended()) {
            failure = thrown;
            stop();
        }
    }

    private synchronized void end(Ending reason) {
        if (ending == null) {
            ending = reason;
            if (replications() == 0) {
                shortChunk = shortRun;
            }
        }
        notifyAll();
    }

    /** Waits for the end, or for a tenth of a second. An interrupt ends the run, and stays set. */
    synchronized void pause() {
        try {
            double until = Math.min(seconds() + 0.1, clock.limit());
            while (!ended() && seconds() < until) {
                wait(1 + (long) Math.max(0, 1000 * (until - seconds())));
            }
            if (clock.left() <= 0) {
                end(Ending.TIME_LIMIT);
            }
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            stop();
        }
    }

    /** How the ended run went. What a slot threw is thrown here. */
    synchronized Report.Outcome outcome(int threads) {
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
        return new Report.Outcome(
                replications(),
                customers(),
                threads,
                vectorised,
                job.study().simulator(),
                ending == null ? Ending.INTERRUPTED : ending);
    }

    /** What the ended run found. */
    synchronized Findings findings() {
        if (replications() == 0) {
            Findings none = new Findings(confidence);
            none.warn((ending == Ending.TIME_LIMIT ? "the time limit ended" : "the run was interrupted")
                    + " before its first replications did, so there are no estimates; a rough forecast for those was "
                    + Numbers.text(ShortRuns.leastSeconds(job), 1) + " s on an idle core");
            return none;
        }
        Tally total = total();
        Findings findings = findings(total);
        if (target != null) {
            target.warn(total, findings, ending == Ending.RELATIVE_ERROR);
        }
        if (ending == Ending.INTERRUPTED) {
            findings.warn(
                    "interrupted: these are the estimates from the first " + total.replications() + " replications");
        }
        if (total.replications() > budget.replications) {
            findings.warn("the checkpoint holds more replications than were asked for; all " + total.replications()
                    + " are used");
        }
        if (earlier != null) {
            findings.warn(
                    (earlier.replications() == total.replications() ? "all " : "the first ") + earlier.replications()
                            + " replications are those that an earlier release saved in the checkpoint, so the bits are not those of an unbroken run");
        }
        return findings;
    }

    @Override
    public synchronized long replications() {
        return tallies().mapToLong(Tally::replications).sum();
    }

    @Override
    public synchronized long customers() {
        return tallies().mapToLong(Tally::customers).sum();
    }

    @Override
    public double seconds() {
        return clock.seconds();
    }

    @Override
    public synchronized double secondsLeft() {
        double goal = budget.replications == Long.MAX_VALUE ? needed : Math.min(needed, (double) budget.replications);
        double left = Math.min(Double.isFinite(goal) ? timeLeft.until(goal, seconds()) : goal, clock.left());
        return Double.isFinite(left) ? Math.max(0, left) : Double.NaN;
    }

    @Override
    public double relativeError() {
        Tally total = replications() == 0 ? null : total();
        return total == null
                ? Double.NaN
                : findings(total).intervals.values().stream()
                        .mapToDouble(Interval::relativeError)
                        .filter(error -> error > 0 && Double.isFinite(error))
                        .max()
                        .orElse(Double.NaN);
    }

    @Override
    public boolean preparing() {
        return false;
    }

    @Override
    public boolean ended() {
        return ending != null;
    }

    @Override
    public synchronized MergeTree snapshot() {
        return tree.copy();
    }

    @Override
    public void stop() {
        stopped = true;
        end(Ending.INTERRUPTED);
    }

    /** Whether it was told to stop, even after its end. */
    boolean wasStopped() {
        return stopped;
    }
}
