package io.lindley.engine;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.base.vector.Kernels;
import io.lindley.engine.Report.Ending;
import io.lindley.engine.Report.Outcome;
import io.lindley.random.Generator;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs studies. An engine is immutable, and each setting returns a new one.
 *
 * <p>A result depends only on the study, the seed, the generator and the number of replications. Interrupting the
 * calling thread ends a run with the estimates so far.
 */
public final class Engine {
    private static final int MOST_THREADS = 4096;

    /** The longest trial for a forecast. */
    private static final Duration TRIAL_TIME = Duration.ofSeconds(1);

    /** How long an interrupted run waits for its exact values, in seconds. */
    private static final double WAIT_AFTER_INTERRUPT = 1;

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
    private boolean simulates = true;
    private @Nullable EarlierWork earlier;

    private Engine() {}

    private Engine with(Consumer<Engine> change) {
        Engine engine = new Engine();
        engine.backend = backend;
        engine.seed = seed;
        engine.generator = generator;
        engine.kernels = kernels;
        engine.confidence = confidence;
        engine.exactValues = exactValues;
        engine.simulates = simulates;
        engine.earlier = earlier;
        change.accept(engine);
        return engine;
    }

    /** An engine on all of this machine's cores, with seed 1 and 95% intervals. */
    public static Engine local() {
        return new Engine();
    }

    /** Uses this many threads, from 1 to 4096. */
    public Engine threads(int count) {
        if (count < 1 || count > MOST_THREADS) {
            throw new BadArgument("threads", "must be from 1 to " + MOST_THREADS + ", not " + count);
        }
        return on(new Threads(count));
    }

    /** Runs its chunks on another backend. */
    @Internal
    public Engine on(Backend backend) {
        return with(engine -> engine.backend = backend);
    }

    /** Adds its chunks to the replications of an earlier release. */
    @Internal
    public Engine after(EarlierWork earlier) {
        return with(engine -> engine.earlier = earlier);
    }

    /** Uses this seed. Nearby seeds are unrelated. */
    public Engine seed(long seed) {
        return with(engine -> engine.seed = seed);
    }

    /** Uses this generator. */
    public Engine generator(Generator generator) {
        return with(engine -> engine.generator = generator);
    }

    /** Uses these kernels. {@code VECTOR} is refused where they cannot be had. */
    public Engine kernels(KernelChoice kernels) {
        if (kernels == KernelChoice.VECTOR && Kernels.whyNoVectors() != null) {
            throw new BadArgument("kernels", "the vector kernels cannot run: " + Kernels.whyNoVectors());
        }
        return with(engine -> engine.kernels = kernels);
    }

    /** Gives intervals at this confidence level, strictly between 0 and 1. */
    public Engine confidence(double level) {
        if (!(level > 0 && level < 1)) {
            throw new BadArgument("confidence", "must be above 0 and below 1, as in 0.95, not " + Numbers.text(level));
        }
        return with(engine -> engine.confidence = level);
    }

    /** Whether to work out the exact and asymptotic values, as it does unless told otherwise. */
    public Engine exactValues(boolean wanted) {
        return with(engine -> engine.exactValues = wanted);
    }

    /** Simulates nothing. Its reports have the rows that have an exact or asymptotic value, without estimates. */
    public Engine exactOnly() {
        return with(engine -> engine.simulates = false);
    }

    /** False if it gives the exact values only. */
    @Internal
    public boolean simulates() {
        return simulates;
    }

    /**
     * The rough seconds that a run would take on a present-day machine, or NaN if nothing tells. It checks and prepares
     * the study as a run would. For a relative error it also simulates for a moment, to learn the variance.
     */
    public double expectedSeconds(Study study, Budget budget) {
        Job job = plan(study, budget);
        if (!simulates) {
            return 0;
        }
        double count = job.replications() == Long.MAX_VALUE ? Double.POSITIVE_INFINITY : (double) job.replications();
        if (budget.relativeError > 0) {
            Report trial = exactValues(false)
                    .run(study, Budget.replications(job.firstChunk()).or(Budget.timeLimit(TRIAL_TIME)));
            count = Math.min(count, PrecisionTarget.foreseen(trial, budget.relativeError));
        }
        double seconds = Math.min(budget.seconds, budget.spent + job.expectedSeconds(count, backend.cores()));
        return Double.isFinite(seconds) ? seconds : Double.NaN;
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

    /**
     * Checks and prepares a study as a run would, and says what the run would be. It works on the calling thread, and
     * {@link Preparation#within} bounds its time.
     */
    @Internal
    public Job plan(Study study, Budget budget) {
        study.validate();
        if (!simulates) {
            return new Job(study, seed, generator, 0);
        }
        Job whole = new Job(study, seed, generator, resolve(budget, study).replications);
        Job job = earlier == null ? whole : whole.after(earlier);
        // Sizing the chunks may take trial runs, so it is done here whatever the budget.
        if (job.replications() / study.chunkSize() >= job.capacity() && job.replications() < Long.MAX_VALUE) {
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
        Clock clock = new Clock(budget);
        Preparation preparation = new Preparation(clock, snapshot, monitor);
        Job job;
        try {
            // Saved work is reported even if no time is left, and that takes the prepared study.
            boolean saved = snapshot.chunks() > 0 || earlier != null;
            job = saved ? plan(study, budget) : preparation.finish(() -> plan(study, budget));
        } catch (CancellationException cut) {
            Findings none = new Findings(confidence);
            none.warn(String.valueOf(cut.getMessage()));
            Ending ending = cut instanceof Preparation.OutOfTime ? Ending.TIME_LIMIT : Ending.INTERRUPTED;
            Job empty = new Job(study, seed, generator, 0);
            return report(empty, Outcome.unsimulated(backend.cores(), ending), clock, none, new Theory());
        }
        if (!simulates) {
            return exactReport(job, clock, preparation);
        }
        int slots = (int) Math.max(1, Math.min(backend.slots(), job.chunks()));
        Run run = new Run(job, resolve(budget, study), clock, confidence, earlier, snapshot.copy(), slots);
        try (TheoryTask theory = new TheoryTask(study, exactValues)) {
            simulate(job, run, slots, clock, monitor);
            Outcome outcome = run.outcome(backend.cores());
            Findings findings = run.findings();
            boolean interrupted = outcome.ending() == Ending.INTERRUPTED;
            double until = clock.seconds() + WAIT_AFTER_INTERRUPT;
            Theory values = theory.finish(findings, () -> {
                monitor.tick(run);
                return !clock.isPastGrace() && (interrupted ? clock.seconds() < until : !run.wasStopped());
            });
            if (outcome.replications() == 0 && outcome.ending() == Ending.TIME_LIMIT) {
                values.addRows(findings);
            }
            return report(job, outcome, clock, findings, values);
        } finally {
            run.stop();
        }
    }

    /** Starts the slots, and watches them until the run has ended. */
    private void simulate(Job job, Run run, int slots, Clock clock, Monitor monitor) {
        monitor.tick(run);
        for (int slot = 0; slot < slots && !run.ended(); slot++) {
            Background.THREADS.execute(() -> run.drive(backend, kernels));
        }
        double shortRunsAt = clock.seconds() + ShortRuns.delay(job, clock.left());
        while (!run.ended()) {
            if (clock.seconds() >= shortRunsAt && run.replications() == 0) {
                shortRunsAt = Double.POSITIVE_INFINITY;
                Background.THREADS.execute(() -> run.makeShortRuns(kernels));
            }
            run.pause();
            if (!run.ended()) {
                monitor.tick(run);
            }
        }
        monitor.tick(run);
    }

    private Report exactReport(Job job, Clock clock, Preparation wait) {
        try (TheoryTask theory = new TheoryTask(job.study(), exactValues)) {
            Findings findings = new Findings(confidence);
            Theory values = theory.finish(findings, wait::isStillWanted);
            values.addRows(findings);
            values.warnOfInexactRows(findings);
            return report(job, Outcome.unsimulated(backend.cores(), Ending.EXACT_ONLY), clock, findings, values);
        }
    }

    private Report report(Job job, Outcome outcome, Clock clock, Findings findings, Theory theory) {
        List<Estimate> estimates = new ArrayList<>();
        findings.intervals.forEach((row, interval) -> estimates.add(theory.beside(row, interval, findings)));
        if (outcome.replications() > 0
                && kernels == KernelChoice.AUTO
                && !outcome.vectorised()
                && !Kernels.hasVectorModule()) {
            findings.warn("ran on the scalar kernels, since " + Kernels.whyNoVectors() + "; the bits are the same");
        }
        if (clock.seconds() > 1 && Kernels.lacksFusedMultiplyAdd()) {
            findings.warn(
                    "this processor or JVM has no fused multiply-add, which makes the run hundreds of times slower");
        }
        return new Report(
                job,
                confidence,
                outcome,
                clock.seconds(),
                estimates,
                findings.warnings(),
                findings.doubted,
                findings.extras);
    }
}
