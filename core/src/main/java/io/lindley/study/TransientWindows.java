package io.lindley.study;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.engine.Findings;
import io.lindley.engine.Speed;
import io.lindley.engine.Study;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.internal.estimate.rows.Sampling;
import io.lindley.internal.estimate.rows.UnmetJobs;
import io.lindley.internal.simulate.drive.WindowPaths;
import io.lindley.internal.simulate.measure.SteadyRequest;
import io.lindley.internal.simulate.measure.WindowTotals;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import io.lindley.study.Stationary.Quantity;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The queue in successive windows of time, at any load. It has the rows of {@link Stationary} with the further keys {@code
 * from} and {@code to}, pooled over all paths. Those of customers are over all who arrive in the window, each followed
 * to its end. The others are averages over the window's time. Instances are immutable, and each setting returns a new one.
 *
 * <pre>{@code
 * TransientWindows.of(queue).edges(0, 30, 60).quantiles(0.99)
 * }</pre>
 */
public final class TransientWindows implements Study {
    private static final long serialVersionUID = 1;

    private static final double BYTES_A_HISTOGRAM = 6e5;
    private static final double NANOS_A_CUSTOMER = 180;

    /** The paths from which the interval of a second moment is trusted, in round figures. */
    private static final double ENOUGH_PATHS = 2000;

    // Set only on a fresh copy, before it is returned.
    QueueModel model;
    double[] edges = {};
    int moments = 2;
    int maxN = -1;
    double[] levels = {};
    double[] quantiles = {};
    private double initialWork;
    private int initialCustomers;
    private EnumSet<Quantity> chosen = EnumSet.noneOf(Quantity.class);

    private TransientWindows(QueueModel model) {
        this.model = model;
    }

    private TransientWindows with(Consumer<TransientWindows> change) {
        TransientWindows study = new TransientWindows(model);
        study.edges = edges;
        study.moments = moments;
        study.maxN = maxN;
        study.levels = levels;
        study.quantiles = quantiles;
        study.initialWork = initialWork;
        study.initialCustomers = initialCustomers;
        study.chosen = chosen;
        change.accept(study);
        return study;
    }

    /** A question about this queue, from an empty start, with two moments of every quantity that it has. It needs its edges. */
    public static TransientWindows of(QueueModel model) {
        return new TransientWindows(model);
    }

    /** The same question about another queue. */
    @Internal
    public TransientWindows about(QueueModel other) {
        return with(study -> study.model = other);
    }

    /** Has a window between each two of these times, at most 1,000. A window holds its first edge and not its second. */
    public TransientWindows edges(double... times) {
        return with(study -> study.edges = Arguments.ascending("windows", times));
    }

    /** The edges, in ascending order. */
    @Internal
    public double[] edgeTimes() {
        return edges.clone();
    }

    /** Gives raw moments 1 to {@code highest}, at most 8. */
    public TransientWindows moments(int highest) {
        return with(study -> study.moments = Arguments.moments(highest));
    }

    /** Gives the probability of n in the system, for n from 0 to {@code largest}, at most 1,000. */
    public TransientWindows maxN(int largest) {
        return with(study -> study.maxN = Arguments.maxN(largest));
    }

    /** Gives the tails and the service levels at these levels. */
    public TransientWindows levels(double... levels) {
        return with(study -> study.levels = Arguments.ascending("levels", levels));
    }

    /** Gives the quantiles of the wait and the sojourn at these probabilities, such as 0.99. */
    public TransientWindows quantiles(double... probabilities) {
        return with(study -> study.quantiles = Arguments.quantiles(probabilities));
    }

    /** Gives only these families of rows. {@code SERVICE} is not among those that windows have. */
    public TransientWindows only(Quantity... quantities) {
        if (quantities.length == 0 || List.of(quantities).contains(Quantity.SERVICE)) {
            throw new BadArgument("of", "with windows, name some of queue, workload, wait, sojourn and flow");
        }
        return with(study -> study.chosen = EnumSet.copyOf(List.of(quantities)));
    }

    /** Starts with one customer of the first class who has this much work, and who belongs to no window. */
    public TransientWindows initialWork(double work) {
        return with(study -> study.initialWork = Arguments.nonNegative("initial-work", work));
    }

    /** Starts with this many customers, at most a million, who have fresh service times and belong to no window. */
    public TransientWindows initialCustomers(int count) {
        return with(study -> study.initialCustomers = (int) Arguments.within("initial-customers", count, 0, 1_000_000));
    }

    boolean asks(Quantity quantity) {
        return chosen.isEmpty()
                ? switch (quantity) {
                    case WAIT -> model.discipline().reportsWait();
                    case WORKLOAD -> model.facility().together() == 1;
                    default -> true;
                }
                : chosen.contains(quantity);
    }

    private boolean followsCustomers() {
        return asks(Quantity.WAIT) || asks(Quantity.SOJOURN) || asks(Quantity.FLOW);
    }

    private int windows() {
        return edges.length - 1;
    }

    /** About how many jobs a path has had by a time. */
    double jobsBy(double time) {
        return initialCustomers + model.batch().mean() * model.arrivalProcess().arrivalsBy(time);
    }

    private double customers() {
        return jobsBy(Arguments.last(edges)) + LongGaps.extraCustomers(model, Arguments.last(edges));
    }

    private SteadyRequest request() {
        boolean serviceLevels = asks(Quantity.FLOW) && levels.length > 0;
        return new SteadyRequest(
                model,
                asks(Quantity.QUEUE) ? moments : 0,
                asks(Quantity.WORKLOAD) ? moments : 0,
                asks(Quantity.WAIT) ? moments : serviceLevels ? 1 : 0,
                asks(Quantity.SOJOURN) ? moments : 0,
                maxN,
                levels,
                new double[0],
                quantiles.length > 0,
                false,
                false,
                false,
                asks(Quantity.FLOW));
    }

    /** Declares the rows, and returns the totals that they read. */
    WindowTotals[] declare(Rows<Void> rows) {
        SteadyRequest request = request();
        return IntStream.range(0, windows())
                .mapToObj(window -> new TransientWindowRows(this, rows, window, new WindowTotals(request)).declare())
                .toArray(WindowTotals[]::new);
    }

    private Rows<Void> newRows() {
        return new Rows<>(Rows.isDeterministic(model));
    }

    @Override
    public void validate() {
        Requirements.soundFacility(model);
        if (edges.length < 2) {
            throw new BadArgument("windows", "give at least two different edges, as in 0,30,60");
        }
        requireMeaning();

        long groups = 1L + model.classes().size();
        Arguments.requireFewRows(
                "windows",
                windows()
                        * (groups * (2L * (moments + quantiles.length) + 3L * levels.length + 3)
                                + 2L * (moments + maxN + 1)));
        double backlog = Requirements.backlog(model, Arguments.last(edges), initialCustomers);
        Arguments.requireAffordable("windows", customers(), backlog);
        Requirements.memory(2.0 * initialCustomers > backlog ? "initial-customers" : "windows", backlog);
        requireRoomForHistograms(groups);
    }

    private void requireMeaning() {
        if (asks(Quantity.WORKLOAD)) {
            Requirements.workload(model);
        }
        if (asks(Quantity.WAIT)) {
            Requirements.singleWait(model, "ask for the sojourn");
        }
        // At closing time those in service finish, and those who wait give up.
        if (followsCustomers() && !(model.abandons() && model.discipline().hasWait())) {
            Requirements.endOfStay(model, "ask for the workload or the queue");
        }

        if (maxN >= 0 && !asks(Quantity.QUEUE)) {
            throw new BadArgument("max-n", "no quantity that is asked for has such rows; add queue");
        }
        if (levels.length > 0 && !followsCustomers() && !asks(Quantity.WORKLOAD)) {
            throw new BadArgument(
                    "levels", "no quantity that is asked for has such rows; add workload, wait, sojourn or flow");
        }
        if (quantiles.length > 0 && !asks(Quantity.WAIT) && !asks(Quantity.SOJOURN)) {
            throw new BadArgument("quantiles", "no quantity that is asked for has such rows; add wait or sojourn");
        }
        Requirements.roomAtStart(model, initialWork, initialCustomers);
    }

    /** Each core has its own histograms, and so has the reader of the tally. */
    private void requireRoomForHistograms(long groups) {
        SteadyRequest request = request();
        long histograms = quantiles.length == 0
                ? 0
                : windows() * groups * (Math.min(1, request.waitMoments()) + Math.min(1, request.sojournMoments()));
        double bytes = histograms * BYTES_A_HISTOGRAM * (Runtime.getRuntime().availableProcessors() + 2);
        if (bytes > 0.8 * (double) Runtime.getRuntime().maxMemory()) {
            throw new BadArgument(
                    "quantiles",
                    "each window, class and quantity needs a histogram, and these " + histograms + " need "
                            + (long) Math.ceil(bytes / 0.8 / 0x1p20)
                            + " MB; raise Java's memory with JAVA_OPTS=-Xmx, or ask for fewer");
        }
    }

    @Override
    public String name() {
        return "transient";
    }

    @Override
    public String simulator() {
        return "event engine";
    }

    @Override
    public double cost() {
        return customers() + 2.0 * edges.length;
    }

    @Override
    @Internal
    public Speed speed() {
        return Speed.onePath(NANOS_A_CUSTOMER);
    }

    @Override
    @Internal
    public long defaultReplications() {
        return Arguments.roundCount(Math.max(1e7 / cost(), Math.min(ENOUGH_PATHS, 1e8 / cost())));
    }

    @Override
    public Optional<QueueModel> model() {
        return Optional.of(model);
    }

    @Override
    public Map<String, String> details() {
        Map<String, String> details = new LinkedHashMap<>();
        if (initialWork > 0) {
            details.put("initial_work", Numbers.text(initialWork));
        }
        if (initialCustomers > 0) {
            details.put("initial_customers", Integer.toString(initialCustomers));
        }
        return details;
    }

    @Override
    @Internal
    public String identity() {
        return Study.super.identity() + " windows=" + Arguments.text(edges) + " of=" + chosen + " moments=" + moments
                + " max-n=" + maxN + " levels=" + Arguments.text(levels) + " quantiles=" + Arguments.text(quantiles);
    }

    @Override
    public Worker worker(RandomStream stream) {
        Rows<Void> rows = newRows();
        WindowTotals[] totals = declare(rows);
        return rows.worker(
                new WindowPaths(new WindowPaths.Course(edges, initialWork, initialCustomers), totals, stream));
    }

    @Override
    public void estimate(Tally tally, Findings findings) {
        Rows<Void> rows = newRows();
        declare(rows);
        UnmetJobs unmet = new UnmetJobs(model, tally, findings.confidence(), null);
        rows.estimate(tally, findings, Sampling.of("paths").allowingFor(unmet));
    }
}
