package io.lindley.study;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.engine.Findings;
import io.lindley.engine.Speed;
import io.lindley.engine.Study;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.internal.estimate.rows.Sampling;
import io.lindley.internal.simulate.plan.Planner;
import io.lindley.model.QueueModel;
import io.lindley.network.Network;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import io.lindley.study.Stationary.Quantity;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A queue or a network in successive windows of time, at any load. It has the rows of {@link Stationary} or {@link
 * NetworkStationary} with the further keys {@code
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

    /** What differs between the windows of one station and those of a network. */
    interface Subject {
        void validate();

        double cost();

        Speed speed();

        Rows<?> rows();

        Worker worker(RandomStream stream);

        Sampling sampling(Tally tally, double confidence);
    }

    private final Memo<Double> cost = new Memo<>();

    // Set only on a fresh copy, before it is returned. One of the first two is null.
    private @Nullable QueueModel model;
    private @Nullable Network network;
    double[] edges = {};
    int moments = 2;
    int maxN = -1;
    double[] levels = {};
    double[] quantiles = {};
    Start start = Start.EMPTY;
    EnumSet<Quantity> chosen = EnumSet.noneOf(Quantity.class);

    private TransientWindows(@Nullable QueueModel model, @Nullable Network network) {
        this.model = model;
        this.network = network;
    }

    private TransientWindows with(Consumer<TransientWindows> change) {
        TransientWindows study = new TransientWindows(model, network);
        study.edges = edges;
        study.moments = moments;
        study.maxN = maxN;
        study.levels = levels;
        study.quantiles = quantiles;
        study.start = start;
        study.chosen = chosen;
        change.accept(study);
        return study;
    }

    /** A question about this queue, from an empty start, with two moments of every quantity that it has. It needs its edges. */
    public static TransientWindows of(QueueModel model) {
        return new TransientWindows(model, null);
    }

    /** The same about a network, which has the families QUEUE, SOJOURN and FLOW, and always starts empty. */
    public static TransientWindows of(Network network) {
        return new TransientWindows(null, network);
    }

    /** The same question about another queue. */
    @Internal
    public TransientWindows about(QueueModel other) {
        return with(study -> study.model = other);
    }

    /** The same question about another network. */
    @Internal
    public TransientWindows about(Network other) {
        return with(study -> study.network = other);
    }

    /** Has a window between each two of these times, at most 1,000. A window holds its first edge and not its second. */
    public TransientWindows edges(double... times) {
        return with(study -> study.edges = Arguments.ascending("windows", times));
    }

    /** The edges, in ascending order. It refuses a question that has no window. */
    @Internal
    public double[] edgeTimes() {
        requireWindows();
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
        return with(study -> study.start = start.withWork(work));
    }

    /** Starts with this many customers, at most a million, who have fresh service times and belong to no window. */
    public TransientWindows initialCustomers(int count) {
        return with(study -> study.start = start.withCustomers(count));
    }

    Subject subject() {
        return network != null
                ? new NetworkWindows(this, network)
                : new StationWindows(this, Objects.requireNonNull(model));
    }

    List<TimeWindow> windows() {
        return IntStream.range(1, edges.length)
                .mapToObj(edge -> new TimeWindow(edges[edge - 1], edges[edge]))
                .toList();
    }

    @Override
    public void validate() {
        requireWindows();
        subject().validate();
    }

    private void requireWindows() {
        if (edges.length < 2) {
            throw new BadArgument("windows", "give at least two different edges, as in 0,30,60");
        }
    }

    /** Each core has its own histograms, and so has the reader of the tally. */
    void requireRoomForHistograms(long ofAWindow) {
        long histograms = quantiles.length == 0 ? 0 : (edges.length - 1) * ofAWindow;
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
        return Planner.ENGINE;
    }

    @Override
    public double cost() {
        return cost.get(() -> subject().cost());
    }

    @Override
    @Internal
    public Speed speed() {
        return subject().speed();
    }

    @Override
    @Internal
    public long defaultReplications() {
        return Arguments.roundCount(Math.max(1e7 / cost(), Math.min(Speeds.ENOUGH_PATHS, 1e8 / cost())));
    }

    @Override
    public Optional<QueueModel> model() {
        return Optional.ofNullable(model);
    }

    @Override
    public Optional<Network> network() {
        return Optional.ofNullable(network);
    }

    @Override
    public Map<String, String> details() {
        return start.details();
    }

    @Override
    @Internal
    public String identity() {
        return Study.super.identity() + " windows=" + Arguments.text(edges) + " of=" + chosen + " moments=" + moments
                + " max-n=" + maxN + " levels=" + Arguments.text(levels) + " quantiles=" + Arguments.text(quantiles);
    }

    /**
     * The customers of a path do not depend on the servers. The search for a schedule needs that, or a change in one
     * window would draw all the others anew. Where the servers decide what is drawn, it takes a paired stream.
     */
    @Override
    public Worker worker(RandomStream stream) {
        if (stream.isPaired()
                || (model != null
                        && !model.facility().isRandom()
                        && !model.facility().feelsLaterArrivals())) {
            return subject().worker(stream);
        }
        RandomStream paired = stream.paired();
        Worker paths = subject().worker(paired);
        return replications -> {
            PairedTallies.restart(paired, PairedTallies.nextStart(stream), (double) replications * cost());
            return paths.run(replications);
        };
    }

    @Override
    public void estimate(Tally tally, Findings findings) {
        Subject subject = subject();
        subject.rows().estimate(tally, findings, subject.sampling(tally, findings.confidence()));
    }
}
