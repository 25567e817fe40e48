package io.lindley.engine;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.base.vector.Kernels;
import io.lindley.random.Generator;
import io.lindley.stats.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs studies. An engine is immutable, and each setting returns a new one.
 *
 * <p>A result depends only on the study, the seed, the generator and the number of replications. Interrupting the
 * calling thread ends a run with the estimates so far.
 */
public final class Engine {
    private static final int MOST_THREADS = 4096;

    private record Threads(int slots) implements Backend {
        @Override
        public Slot open(Job job, KernelChoice kernels, BooleanSupplier ended) {
            return new LocalSlot(job, kernels, ended);
        }
    }

    // Set only on a fresh copy, before it is returned.
    private Backend backend = new Threads(Runtime.getRuntime().availableProcessors());
    private long seed = 1;
    private Generator generator = Generator.SPLITMIX;
    private KernelChoice kernels = KernelChoice.AUTO;
    private double confidence = 0.95;
    private boolean exactValues = true;
    private @Nullable EarlierWork earlier;

    private Engine() {}

    private Engine(Engine other) {
        backend = other.backend;
        seed = other.seed;
        generator = other.generator;
        kernels = other.kernels;
        confidence = other.confidence;
        exactValues = other.exactValues;
        earlier = other.earlier;
    }

    /** An engine on all of this machine's cores, with seed 1 and 95% intervals. */
    public static Engine local() {
        return new Engine();
    }

    /** Uses so many threads, from 1 to 4096. */
    public Engine threads(int count) {
        if (count < 1 || count > MOST_THREADS) {
            throw new BadArgument("threads", "must be from 1 to " + MOST_THREADS + ", not " + count);
        }
        return on(new Threads(count));
    }

    /** Runs its chunks on another backend. */
    @Internal
    public Engine on(Backend backend) {
        Engine engine = new Engine(this);
        engine.backend = backend;
        return engine;
    }

    /** Adds its chunks to the replications of an earlier release. */
    @Internal
    public Engine after(EarlierWork earlier) {
        Engine engine = new Engine(this);
        engine.earlier = earlier;
        return engine;
    }

    /** Uses this seed. Nearby seeds are unrelated. */
    public Engine seed(long seed) {
        Engine engine = new Engine(this);
        engine.seed = seed;
        return engine;
    }

    /** Uses this generator. */
    public Engine generator(Generator generator) {
        Engine engine = new Engine(this);
        engine.generator = generator;
        return engine;
    }

    /** Uses these kernels. {@code VECTOR} is refused where they cannot be had. */
    public Engine kernels(KernelChoice kernels) {
        if (kernels == KernelChoice.VECTOR && Kernels.whyNoVectors() != null) {
            throw new BadArgument("kernels", "the vector kernels cannot run: " + Kernels.whyNoVectors());
        }
        Engine engine = new Engine(this);
        engine.kernels = kernels;
        return engine;
    }

    /** Gives intervals at this confidence level, strictly between 0 and 1. */
    public Engine confidence(double level) {
        if (!(level > 0 && level < 1)) {
            throw new BadArgument("confidence", "must be above 0 and below 1, as in 0.95, not " + Numbers.text(level));
        }
        Engine engine = new Engine(this);
        engine.confidence = level;
        return engine;
    }

    /** Whether to work out the exact and asymptotic values, as it does unless told otherwise. */
    public Engine exactValues(boolean wanted) {
        Engine engine = new Engine(this);
        engine.exactValues = wanted;
        return engine;
    }

    /** Runs a study until its budget is spent. */
    public Report run(Study study, Budget budget) {
        return resume(study, budget, new MergeTree(), progress -> {});
    }

    /** The exact values alone, worked out on the calling thread. There are none if they are not wanted. */
    @Internal
    public Map<Row, Double> exact(Study study) {
        study.validate();
        Theory theory = new Theory();
        if (exactValues) {
            study.theory(theory);
        }
        return theory.exactValues();
    }

    /** Checks a study and its budget as a run would, and says what the run would be. */
    @Internal
    public Job plan(Study study, Budget budget) {
        study.validate();
        Job whole = new Job(study, seed, generator, resolve(budget, study).replications);
        Job job = earlier == null ? whole : whole.after(earlier);
        if (job.replications() < Long.MAX_VALUE && job.replications() / study.chunkSize() >= job.capacity()) {
            throw new BadArgument(
                    "replications",
                    "one seed has counters for " + Numbers.text((double) job.capacity() * study.chunkSize(), 2)
                            + " replications of this study; split the run over several seeds");
        }
        return job;
    }

    /** The study's own count may have changed since an earlier release, whose finished run must not grow by that. */
    private Budget resolve(Budget budget, Study study) {
        return earlier != null && earlier.finished() && budget.isStandard()
                ? Budget.replications(earlier.tally().replications())
                : budget.resolve(study);
    }

    /** Runs a study on from a snapshot of the same study, seed and generator, which may be empty. */
    @Internal
    public Report resume(Study study, Budget budget, MergeTree snapshot, Monitor monitor) {
        long called = System.nanoTime();
        Job job = plan(study, budget);
        int slots = (int) Math.min(backend.slots(), (job.replications() - 1) / study.chunkSize() + 1);
        Budget left = resolve(budget, study).after(1e-9 * (System.nanoTime() - called));
        Run run = new Run(job, left, confidence, earlier, snapshot.copy(), slots);
        ForkJoinPool pool = new ForkJoinPool(slots + 1);
        TheoryTask theory = new TheoryTask(study);
        try {
            monitor.tick(run);
            for (int slot = 0; slot < slots && !run.ended(); slot++) {
                int index = slot;
                pool.execute(() -> run.drive(index, backend, kernels));
            }
            if (exactValues) {
                theory.start(pool);
            }
            for (run.pause(); !run.ended(); run.pause()) {
                monitor.tick(run);
            }
            monitor.tick(run);
            Report.Outcome outcome = run.outcome(backend.cores());
            Findings findings = run.findings();
            Theory values = theory.finish(outcome.ending(), findings, () -> {
                monitor.tick(run);
                return !run.wasStopped();
            });
            return report(job, outcome, findings, values);
        } finally {
            run.stop();
            theory.abandon();
            pool.shutdown();
        }
    }

    private Report report(Job job, Report.Outcome outcome, Findings findings, Theory theory) {
        if (outcome.replications() == 0 && outcome.ending() == Report.Ending.TIME_LIMIT) {
            theory.rows().forEach(row -> findings.add(row, Interval.UNKNOWN));
        }
        List<Estimate> estimates = new ArrayList<>();
        findings.intervals.forEach((row, interval) -> estimates.add(theory.beside(row, interval, findings)));
        if (kernels == KernelChoice.AUTO && !outcome.vectorised() && !Kernels.hasVectorModule()) {
            findings.warn("ran on the scalar kernels, since " + Kernels.whyNoVectors() + "; the bits are the same");
        }
        if (outcome.seconds() > 1 && Kernels.lacksFusedMultiplyAdd()) {
            findings.warn(
                    "this processor or JVM has no fused multiply-add, which makes the run hundreds of times slower");
        }
        return new Report(job, confidence, outcome, estimates, findings.warnings(), findings.doubted);
    }
}
