package io.lindley.runner.checkpoint;

import io.lindley.engine.Backend;
import io.lindley.engine.Budget;
import io.lindley.engine.EarlierWork;
import io.lindley.engine.Engine;
import io.lindley.engine.Job;
import io.lindley.engine.KernelChoice;
import io.lindley.engine.Monitor;
import io.lindley.engine.Report;
import io.lindley.engine.Study;
import io.lindley.runner.checkpoint.SavedRun.ShortChunk;
import io.lindley.stats.Tally;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One run's place in a checkpoint: it resumes the run, and follows it so that any thread can ask for its state. */
public final class RunRecord {
    private final Study study;
    private final @Nullable EarlierWork earlier;
    private SavedRun saved;
    private Monitor.@Nullable Progress live;
    private @Nullable ShortChunk shortChunk;
    private boolean cameToAnEnd;

    /** The study is the one that carries on the earlier work, which need not be the very one asked for. */
    RunRecord(SavedRun saved, Study study, @Nullable EarlierWork earlier) {
        this.study = study;
        this.earlier = earlier;
        this.saved = saved;
        shortChunk = saved.shortChunk();
    }

    /** The run as it stands. */
    public synchronized SavedRun current() {
        return live == null
                ? saved
                : new SavedRun(
                        saved.key(),
                        saved.earlier(),
                        live.snapshot(),
                        shortChunk,
                        saved.seconds() + live.seconds(),
                        false);
    }

    synchronized boolean cameToAnEnd() {
        return cameToAnEnd;
    }

    /** Runs on from what was saved. */
    public Report resume(Engine engine, Backend backend, Study asked, Budget budget, Monitor monitor) {
        Report report = null;
        try {
            report = (earlier == null ? engine : engine.after(earlier))
                    .on(new Remembering(backend))
                    .resume(earlier == null ? asked : study, budget, current().chunks(), progress -> {
                        follow(progress);
                        monitor.tick(progress);
                    });
            return report;
        } finally {
            end(report);
        }
    }

    private synchronized void follow(Monitor.Progress progress) {
        live = progress;
    }

    private synchronized void end(@Nullable Report report) {
        SavedRun last = current();
        saved = new SavedRun(last.key(), last.earlier(), last.chunks(), shortChunk, last.seconds(), report == null);
        live = null;
        cameToAnEnd = report == null || report.ending() != Report.Ending.INTERRUPTED;
    }

    private synchronized @Nullable Tally recall(long index, long replications) {
        return shortChunk != null
                        && shortChunk.index() == index
                        && shortChunk.tally().replications() == replications
                ? shortChunk.tally().copy()
                : null;
    }

    private synchronized void remember(long index, Tally tally) {
        shortChunk = new ShortChunk(index, tally.copy());
    }

    /** Keeps the short last chunk, which no snapshot holds. It is all of the work of a job with a few long paths. */
    private final class Remembering implements Backend {
        private final Backend backend;

        Remembering(Backend backend) {
            this.backend = backend;
        }

        @Override
        public int slots() {
            return backend.slots();
        }

        @Override
        public int cores() {
            return backend.cores();
        }

        @Override
        public Slot open(Job job, KernelChoice kernels, BooleanSupplier ended) {
            Slot slot = backend.open(job, kernels, ended);
            long chunkSize = job.study().chunkSize();
            return new Slot() {
                @Override
                public long chunksWanted() {
                    return slot.chunksWanted();
                }

                @Override
                public Tally run(long first, long count) {
                    if (first != job.replications() / chunkSize) {
                        return slot.run(first, count);
                    }
                    Tally tally = recall(first, job.replications() % chunkSize);
                    if (tally == null) {
                        tally = slot.run(first, count);
                        remember(first, tally);
                    }
                    return tally;
                }

                @Override
                public boolean vectorised() {
                    return slot.vectorised();
                }
            };
        }
    }
}
