package io.lindley.model;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Mixture;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A queue: its arrivals, its customers, whose service times are independent, and its servers. A model is immutable and
 * equal by value. It starts as one FCFS server with unlimited room and patient customers who come singly.
 *
 * <pre>{@code
 * QueueModel queue = QueueModel.poisson(0.8, Pareto.withMean(2.5, 1)).with(Discipline.PS);
 * }</pre>
 */
public final class QueueModel implements Serializable {
    private static final long serialVersionUID = 2;

    /** As a number of servers or a capacity: infinitely many. */
    public static final int UNLIMITED = Integer.MAX_VALUE;

    private static final int MOST_CLASSES = 64;

    /** Shares such as three of 0.333 are scaled to sum to 1. */
    private static final double ROUNDING_OF_SHARES = 0.002;

    // Set only on a fresh copy, before it is returned.
    private ArrivalProcess arrivals;
    private Batch batch = Batch.NONE;
    private @Nullable Distribution patience;
    private Facility facility;
    private final Distribution service;
    private final List<CustomerClass> classes;

    private QueueModel(ArrivalProcess arrivals, Distribution service, List<CustomerClass> classes) {
        this.arrivals = Objects.requireNonNull(arrivals, "arrivals");
        this.service = Objects.requireNonNull(service, "service");
        this.classes = classes;
        facility = Facility.of(Discipline.FCFS, 1).withClasses(classes.size());
    }

    private QueueModel copy() {
        QueueModel copy = new QueueModel(arrivals, service, classes);
        copy.batch = batch;
        copy.patience = patience;
        copy.facility = facility;
        return copy;
    }

    /** Poisson arrivals at this rate. */
    public static QueueModel poisson(double rate, Distribution service) {
        return of(Exponential.withRate(rate), service);
    }

    /** Renewal arrivals: the first law is that of the time between them. The first comes one gap after time 0. */
    public static QueueModel of(Distribution arrivals, Distribution service) {
        return of(ArrivalProcess.renewal(arrivals), service);
    }

    /** Any arrivals. */
    public static QueueModel of(ArrivalProcess arrivals, Distribution service) {
        return new QueueModel(arrivals, service, List.of());
    }

    /** Customers of up to 64 classes, whose shares sum to 1. Under priorities the first class is the highest. */
    public static QueueModel of(ArrivalProcess arrivals, List<CustomerClass> classes) {
        if (classes.isEmpty() || classes.size() > MOST_CLASSES) {
            throw new BadArgument("class", "there must be from 1 to " + MOST_CLASSES + ", not " + classes.size());
        }
        if (classes.stream().map(CustomerClass::name).distinct().count() < classes.size()) {
            throw new BadArgument("class", "two classes have the same name");
        }
        double total = CustomerClass.totalShare(classes);
        if (Math.abs(total - 1) > ROUNDING_OF_SHARES) {
            throw new BadArgument("class", "the shares must sum to 1, not " + Numbers.text(total, 6));
        }
        double scale = Math.abs(total - 1) < 1e-12 ? 1 : total;
        List<CustomerClass> scaled = classes.stream()
                .map(each -> new CustomerClass(each.name(), each.share() / scale, each.service()))
                .toList();
        Distribution service = Mixture.of(
                scaled.stream().mapToDouble(CustomerClass::share).toArray(),
                scaled.stream().map(CustomerClass::service).toArray(Distribution[]::new));
        return new QueueModel(arrivals, service, scaled);
    }

    /** This model with the side that serves replaced. */
    @Internal
    public QueueModel with(Facility servingSide) {
        QueueModel model = copy();
        model.facility = servingSide.withClasses(classes.size());
        return model;
    }

    /** This model under another discipline. */
    public QueueModel with(Discipline discipline) {
        return with(facility.with(discipline));
    }

    /** This model with a rule that picks an arrival's replica. Without replicas, each server gets a queue of its own. */
    public QueueModel with(Dispatch dispatch) {
        return with(facility.with(dispatch));
    }

    /** This model with a batch of customers at each arrival. The gaps stay, so the load grows with the batch. */
    public QueueModel with(Batch batch) {
        QueueModel model = copy();
        model.batch = Objects.requireNonNull(batch, "batch");
        return model;
    }

    /** This model with this many servers at each replica, or {@link #UNLIMITED}. The gaps stay, so the load is divided. */
    public QueueModel withServers(int servers) {
        return with(facility.withServers(servers));
    }

    /** This model with a number of servers that changes with time, at each replica. */
    public QueueModel withServers(Schedule schedule) {
        return with(facility.withServers(schedule));
    }

    /**
     * This model with up to 100,000 stations alike, each with its own servers, queue, capacity and pauses. The dispatch
     * rule picks one for each arrival, by default at random.
     */
    public QueueModel withReplicas(int replicas) {
        return with(facility.withReplicas(replicas));
    }

    /** This model with each replica up and down in turn, starting up. While it is down no service starts or advances. */
    public QueueModel withPauses(Distribution up, Distribution down) {
        return with(facility.with(new Pauses(up, down)));
    }

    /** This model with every service at a replica running at these rates with 1, 2, ... present there. The last repeats. */
    public QueueModel withSpeeds(double... speeds) {
        return with(facility.withSpeeds(speeds));
    }

    /** This model with a free server taking up to {@code most} of those who wait, for the first one's service time. */
    public QueueModel withServedTogether(int most) {
        return with(facility.withServedTogether(most));
    }

    /** This model with room for {@code capacity} customers, in all or at each replica. A customer who finds it full is lost. */
    public QueueModel withCapacity(int capacity) {
        return with(facility.withCapacity(capacity));
    }

    /** This model with customers who leave if their service has not begun within a time of this law. */
    public QueueModel withPatience(Distribution patience) {
        QueueModel model = copy();
        model.patience = Objects.requireNonNull(patience, "patience");
        return model;
    }

    /** This model with its arrival rate scaled to offer this load to each server. Set the servers and the batch first. */
    public QueueModel withLoad(double load) {
        if (!(load > 0 && Double.isFinite(load))) {
            throw new BadArgument("load", "it must be positive and finite, not " + Numbers.text(load));
        }
        if (servers() == UNLIMITED) {
            throw new BadArgument(
                    "load",
                    "it is the load per server, which is 0 with infinitely many; give the arrivals alone, as in "
                            + "exp(rate=5)");
        }
        if (facility.meanServers() == 0) {
            throw new BadArgument(
                    "load", "the schedule ends with no server, so no rate gives a load; give the arrivals alone");
        }
        if (!arrivals.isSteady()) {
            throw new BadArgument("load", "a profile has another load at each time; give the rates alone");
        }
        requireScalable(service, "service");
        requireScalable(arrivals.gapShape(), "gap");
        QueueModel model = copy();
        if (isPoisson()) {
            model.arrivals = ArrivalProcess.renewal(
                    Exponential.withRate(load * facility.meanServers() / (batch.mean() * service.mean())));
        } else if (arrivals.gaps().isPresent()) {
            model.arrivals = ArrivalProcess.renewal(arrivals().scaled(load() / load));
        } else {
            model.arrivals = arrivals.withRatesTimes(load / load());
        }
        return model;
    }

    private static void requireScalable(Distribution law, String role) {
        if (law.mean() == 0 || Double.isInfinite(law.mean())) {
            throw new BadArgument(
                    "load",
                    "the mean " + role + " of " + law + " is " + (law.mean() == 0 ? "0" : "infinite")
                            + ", so no rate gives a load; give the arrivals alone, as in exp(rate=0.5)");
        }
    }

    /**
     * The law of the time between arrivals, or between batches.
     *
     * @throws IllegalStateException if the arrivals are modulated, so that the gaps are not independent
     */
    public Distribution arrivals() {
        return arrivals.gaps()
                .orElseThrow(() -> new IllegalStateException(arrivals + " has no law of independent gaps"));
    }

    /** When customers, or batches, arrive. */
    public ArrivalProcess arrivalProcess() {
        return arrivals;
    }

    /** The law of the work that a customer brings. With classes it is the mixture of their laws. */
    public Distribution service() {
        return service;
    }

    /** The classes of customers, if there are any. */
    public List<CustomerClass> classes() {
        return classes;
    }

    /** The law of the time for which a customer will wait, if there is a limit. */
    public Optional<Distribution> patience() {
        return Optional.ofNullable(patience);
    }

    /** The rule that says who is served. */
    public Discipline discipline() {
        return facility.discipline();
    }

    /** The rule that chooses an arrival's queue; {@link Dispatch#NONE} if the servers share one. */
    public Dispatch dispatch() {
        return facility.dispatch();
    }

    /** The servers of all replicas together, or {@link #UNLIMITED}. Under a schedule it is the most that there are. */
    public int servers() {
        return facility.inAll(facility.servers());
    }

    /** The most customers in the whole system, or {@link #UNLIMITED}. */
    public int capacity() {
        return facility.inAll(facility.capacity());
    }

    /** The number of customers that an arrival brings. */
    public Batch batch() {
        return batch;
    }

    /** The side of the queue that serves. */
    @Internal
    public Facility facility() {
        return facility;
    }

    /** Customers a unit of time in the long run, with all those of a batch counted. */
    public double arrivalRate() {
        return isPoisson() || arrivals.gaps().isEmpty()
                ? batch.mean() * arrivals.rate()
                : batch.mean() / arrivals().mean();
    }

    /**
     * The work that is offered to each server in a unit of time, in the long run; infinite if the mean service time is.
     * A load within rounding (1e-14) of 1 is exactly 1, so that a critical queue is never taken for a stable one.
     */
    public double load() {
        if (Double.isInfinite(service.mean())) {
            return service.mean();
        }
        double work = arrivalRate() * service.mean();
        return nearOne(work == 0 || servers() == UNLIMITED ? 0 : work / facility.meanServers());
    }

    /** The load against what the servers can do, given their pauses, speed and joint service. At 1 a queue is critical. */
    @Internal
    public double saturation() {
        return nearOne(load() / facility.pace());
    }

    private static double nearOne(double load) {
        return Math.abs(load - 1) < 1e-14 ? 1 : load;
    }

    /** Whether the gaps between arrivals, or between batches, are independent and exponential. */
    public boolean isPoisson() {
        return arrivals.gaps().orElse(null) instanceof Exponential;
    }

    /**
     * Whether this is an M/G/1 queue, under any discipline: Poisson arrivals, one server, no batches, and nobody who
     * is lost or gives up.
     */
    public boolean isMG1() {
        return isPoisson()
                && servers() == 1
                && batch.equals(Batch.NONE)
                && servesEveryone()
                && facility.hasSteadyServers();
    }

    /** Whether the model has a long-run law, as it does unless it has a profile or a schedule without a period. */
    @Internal
    public boolean isSteady() {
        return arrivals.isSteady() && facility.isSteady();
    }

    /** The time after which the profile and the schedule both repeat; infinite if neither does. */
    @Internal
    public double period() {
        return StepFunction.commonPeriod(arrivals.period(), facility.period());
    }

    /** Whether customers may give up. They do not if their service always begins on arrival. */
    @Internal
    public boolean abandons() {
        return patience != null && facility.mayKeepWaiting();
    }

    /** The law of service of the class with this number, from 1; with 0, that of all customers. */
    @Internal
    public Distribution serviceOfClass(int number) {
        return number == 0 ? service : classes.get(number - 1).service();
    }

    /** About how many customers arrive by this time, with all those of a batch counted. */
    @Internal
    public double customersBy(double time) {
        return batch.mean() * arrivals.arrivalsBy(time);
    }

    /** Whether no customer is lost or gives up. */
    @Internal
    public boolean servesEveryone() {
        return !facility.isBounded() && !abandons();
    }

    /** Text that differs between any two models that can give different results. Checkpoints store it. */
    @Internal
    public String identity() {
        return describe(arrivals.identity(), Distribution::identity);
    }

    /** Parts that are at their defaults and were not in the first release are left out, so its checkpoints match. */
    private String describe(String process, Function<Distribution, String> laws) {
        String customers = classes.isEmpty()
                ? " service=" + laws.apply(service)
                : classes.stream()
                        .map(each -> " class=" + each.describe(laws.apply(each.service())))
                        .collect(Collectors.joining());
        return "arrivals=" + process + customers + " discipline=" + discipline() + " servers="
                + facility.serversText() + " batch=" + batch
                + (facility.isBounded() ? " capacity=" + facility.capacity() : "")
                + (patience != null ? " patience=" + laws.apply(patience) : "")
                + facility.furtherParts(laws).entrySet().stream()
                        .map(part -> " " + part.getKey() + "=" + part.getValue())
                        .collect(Collectors.joining());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof QueueModel model && identity().equals(model.identity());
    }

    @Override
    public int hashCode() {
        return identity().hashCode();
    }

    @Override
    public String toString() {
        return describe(arrivals.toString(), Distribution::toString);
    }
}
