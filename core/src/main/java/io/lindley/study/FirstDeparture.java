package io.lindley.study;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.engine.Continuation;
import io.lindley.engine.Findings;
import io.lindley.engine.Row;
import io.lindley.engine.Speed;
import io.lindley.engine.Study;
import io.lindley.engine.Theory;
import io.lindley.internal.estimate.bigjobs.BigJobs;
import io.lindley.internal.estimate.bigjobs.Correction;
import io.lindley.internal.estimate.bigjobs.PassageCorrection;
import io.lindley.internal.estimate.rows.Finiteness;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.internal.estimate.rows.Sampling;
import io.lindley.internal.estimate.rows.UnmetJobs;
import io.lindley.internal.simulate.drive.GroupedPaths;
import io.lindley.internal.simulate.drive.Passage;
import io.lindley.internal.simulate.drive.PassagePaths;
import io.lindley.internal.simulate.measure.Sample;
import io.lindley.internal.simulate.plan.Planner;
import io.lindley.internal.theory.FirstDepartureTheory;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The time from 0, when the system is empty, to its first departure, at any load and even where the service time has no
 * mean. With Poisson arrivals it has one law under every symmetric discipline (Kella, Zwart and Boxma 2005).
 *
 * <p>Its rows are {@code first_departure_mean}, {@code first_departure_variance} and {@code first_departure_tail{x}}.
 * Instances are immutable, and each setting returns a new one.
 */
public final class FirstDeparture implements Study {
    private static final long serialVersionUID = 1;

    private final QueueModel model;
    private final double[] levels;

    private final boolean plants;
    private final Memo<PassagePaths.Trial> trial = new Memo<>();
    private final Memo<Optional<BigJobs>> bigJobs = new Memo<>();

    private FirstDeparture(QueueModel model, double[] levels, boolean plants) {
        this.plants = plants;
        this.model = model;
        this.levels = levels;
    }

    /** A question about the mean and the variance. */
    public static FirstDeparture of(QueueModel model) {
        return new FirstDeparture(model, new double[0], true);
    }

    /** Gives the probability that the first departure is later than each level. */
    public FirstDeparture levels(double... levels) {
        return new FirstDeparture(model, Arguments.ascending("levels", levels), plants);
    }

    private PassagePaths.Trial trial() {
        return trial.get(() -> PassagePaths.trial(Passage.firstDeparture(model, 0)));
    }

    private Passage passage() {
        return Passage.firstDeparture(model, origin());
    }

    /** How many big jobs hold up every departure; 0 where later small ones always get through. */
    private double blockingJobs() {
        boolean through = model.discipline().passesBigJobs() || model.servers() == QueueModel.UNLIMITED;
        double places = through
                ? Double.POSITIVE_INFINITY
                : Math.max(
                        model.servers(),
                        (double) model.discipline().limit() * (model.facility().isDispatched() ? model.servers() : 1));
        double jobs = Math.min(places, model.facility().isBounded() ? model.capacity() : Double.POSITIVE_INFINITY);
        return Double.isInfinite(jobs) ? 0 : jobs;
    }

    /** The big jobs that are planted, if any are. One holds up the departure, and costs no more than a small one. */
    private @Nullable BigJobs bigJobs() {
        return bigJobs.get(() -> plants
                                && blockingJobs() == 1
                                && model.discipline().hasWait()
                                && model.service().tailIndex() > 1
                                && BigJobs.matter(model, 2)
                        ? Optional.of(BigJobs.atFixedCost(
                                model,
                                2,
                                Math.max(
                                        Arguments.last(levels),
                                        model.arrivalProcess().gapShape().upperQuantile(0.5))))
                        : Optional.empty())
                .orElse(null);
    }

    @Override
    public String simulator() {
        return Planner.of(passage()).describe(bigJobs() != null);
    }

    @Override
    @Internal
    public Optional<Continuation> continuation(int streamVersion, String savedIdentity, Tally savedTally) {
        return Arguments.continuing(
                streamVersion == 1 ? new FirstDeparture(model, levels, false) : this, savedIdentity, savedTally);
    }

    /** Of a moment of this order. Under a discipline that preempts, the bound on the tail need not be attained. */
    private Finiteness finiteness(int k) {
        double gaps = model.arrivalProcess().gapShape().tailIndex();
        boolean sure =
                model.discipline().hasWait() || model.discipline().limit() > 0 || model.capacity() == blockingJobs();
        return Finiteness.ofMean(gaps / k, false)
                .and(Finiteness.ofMean(heldIndex() / k, bigJobs() != null).sureIf(sure));
    }

    private double heldIndex() {
        return blockingJobs() == 0
                ? Double.POSITIVE_INFINITY
                : blockingJobs() * model.service().tailIndex();
    }

    /**
     * The order at which the moments become infinite. The first gap always counts. Where newcomers are served at once, some
     * small job soon leaves; where they are not, a big job at every server holds everyone up.
     */
    private double tailIndex() {
        return Math.min(model.arrivalProcess().gapShape().tailIndex(), heldIndex());
    }

    @Override
    public void validate() {
        Requirements.basicParts(model, "first-departure");
        if (model.arrivalProcess().kind() == ArrivalProcess.Kind.PROFILE && model.arrivalRate() == 0) {
            throw new BadArgument(
                    "arrivals", "the profile ends at a rate of 0, so nobody need ever arrive, nor depart");
        }
        if (trial().paths() < PassagePaths.FEWEST_TRIAL_PATHS) {
            throw new BadArgument(
                    "load",
                    "at a load of " + Numbers.text(model.load(), 6) + " under " + model.discipline()
                            + ", newcomers so often take the server that the first departure needs over 5e5 arrivals, which is the limit, or never comes");
        }
    }

    @Override
    public String name() {
        return "first-departure";
    }

    @Override
    public double cost() {
        return 1 + trial().customers();
    }

    @Override
    @Internal
    public Speed speed() {
        return Speeds.of(Planner.of(passage()), model, bigJobs() != null);
    }

    @Override
    @Internal
    public long defaultReplications() {
        return Arguments.roundCount((Planner.of(passage()).onLanes() ? 1e8 : 3e7) / cost());
    }

    @Override
    public Optional<QueueModel> model() {
        return Optional.of(model);
    }

    @Override
    @Internal
    public String identity() {
        return Study.super.identity() + " levels=" + Arguments.text(levels);
    }

    /** Times are summed less this, so that a small variance keeps its digits beside a large mean. */
    private double origin() {
        return tailIndex() > 2 ? trial().typical() : 0;
    }

    private Rows<FirstDepartureTheory> rows(Sample times) {
        Rows<FirstDepartureTheory> rows = new Rows<>(Rows.isDeterministic(model));
        boolean wholeService = blockingJobs() == 1;
        rows.mean(Row.of("first_departure_mean"), () -> times.powers[1], times::count)
                .plus(origin())
                .allowing((unmet, plain) -> unmet.sum(plain, 1, wholeService))
                .finite(finiteness(1))
                .exact(FirstDepartureTheory::mean);
        rows.variance(Row.of("first_departure_variance"), () -> times.powers[2], () -> times.powers[1], times::count)
                .allowing((unmet, plain) -> unmet.sum(plain, 2, wholeService))
                .growingAs(2)
                .finite(finiteness(2))
                .exact(FirstDepartureTheory::variance);
        for (int level = 0; level < levels.length; level++) {
            int i = level;
            double x = levels[i];
            Row row = Row.of("first_departure_tail").at("x", x);
            DoubleSupplier above = () -> times.above[i];
            (bigJobs() == null ? rows.trials(row, above, times::count) : rows.share(row, above, times::count))
                    .certainIf(x
                                    < model.arrivalProcess().gapShape().min()
                                            + model.service().min()
                            || Rows.isSurelyAbove(model.arrivalProcess().gapShape(), x)
                            || Rows.isSurelyAbove(model.service(), x))
                    .exact(theory -> theory.tail(x))
                    .asymptotic(theory -> theory.asymptoticTail(x));
        }
        return rows;
    }

    @Override
    public Worker worker(RandomStream stream) {
        Sample times = new Sample(2, levels);
        BigJobs planted = bigJobs();
        Correction correction = planted == null
                ? Correction.NONE
                : new PassageCorrection(planted, passage(), times, trial().customers(), 1, stream);
        return rows(times)
                .worker(
                        Planner.of(passage()).simulator(times, stream),
                        correction,
                        paths -> Math.max(1, paths / GroupedPaths.GROUPS));
    }

    @Override
    public void estimate(Tally tally, Findings findings) {
        rows(new Sample(2, levels))
                .estimate(
                        tally,
                        findings,
                        Sampling.PATHS
                                .withIndependentEach(1)
                                .allowingFor(new UnmetJobs(model, tally, findings.confidence(), bigJobs())));
    }

    @Override
    public void theory(Theory theory) {
        rows(new Sample(2, levels)).theory(theory, new FirstDepartureTheory(model));
    }
}
