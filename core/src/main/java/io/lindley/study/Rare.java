package io.lindley.study;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.distribution.Distribution;
import io.lindley.engine.Continuation;
import io.lindley.engine.Findings;
import io.lindley.engine.Speed;
import io.lindley.engine.Study;
import io.lindley.engine.Theory;
import io.lindley.internal.estimate.rare.MethodChoice;
import io.lindley.internal.estimate.rare.TailQuestion;
import io.lindley.internal.estimate.rare.Technique;
import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Facility;
import io.lindley.model.QueueModel;
import io.lindley.model.Schedule;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The probability, however small, that a wait, a sojourn, a busy period, a workload or a queue exceeds each level, or that
 * a customer is lost. It also finds the level that has a given probability.
 *
 * <p>Its rows are {@code probability{x}} or {@code level{p}}, and a replication is one sample for every level. The method
 * is chosen for each level, and the report names it. Instances are immutable, and each setting returns a new one.
 */
public final class Rare implements Study {
    private static final long serialVersionUID = 2;
    private static final TailQuestion.Wording WORDING = new TailQuestion.Wording("levels", "probability", "x", "level");
    private static final double[] NONE = {};

    /** The most customers within a horizon. */
    static final long LONGEST_HORIZON = 10_000_000;

    /** What exceeds the level. */
    public enum Event {
        /** The wait of a customer in the steady state. */
        WAIT(Measure.WAIT, Span.STATIONARY),
        /** The largest workload of a busy cycle. */
        CYCLE_WORKLOAD(Measure.WORKLOAD, Span.CYCLE),
        /** The longest wait of a busy cycle. */
        CYCLE_WAIT(Measure.WAIT, Span.CYCLE),
        /** The largest number in the system during a busy cycle. */
        CYCLE_QUEUE(Measure.QUEUE, Span.CYCLE),
        /** The time of the first departure, from an empty start. */
        FIRST_DEPARTURE(Measure.FIRST_DEPARTURE, Span.CYCLE),
        /** The longest wait within a horizon, from an empty start. */
        MAX_WAIT(Measure.WAIT, Span.TIME),
        /** The largest workload within a horizon, from an empty start. */
        MAX_WORKLOAD(Measure.WORKLOAD, Span.TIME),
        /** The largest number in the system within a horizon, from an empty start. */
        MAX_QUEUE(Measure.QUEUE, Span.TIME),
        /** The time that a customer spends in the system, in the steady state. */
        SOJOURN(Measure.SOJOURN, Span.STATIONARY),
        /** The time from the first arrival until the system is empty. */
        BUSY_PERIOD(Measure.BUSY_PERIOD, Span.CYCLE),
        /** The workload at a time, from an empty start. */
        WORKLOAD(Measure.WORKLOAD, Span.INSTANT),
        /** An arrival finds the system full, in the steady state. The levels are capacities. */
        LOSS(Measure.LOSS, Span.STATIONARY);

        private final Measure measure;
        private final Span span;

        Event(Measure measure, Span span) {
            this.measure = measure;
            this.span = span;
        }

        private String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** How the probability is estimated. A method that does not serve the model is refused. */
    public enum Method {
        /** The best method for each level. */
        AUTO,
        /** Exponential tilting, for light tails. */
        TILTING,
        /** Conditioning on all but the largest ladder height, for the M/G/1 wait under a Pareto or Lomax law. */
        ASMUSSEN_KROESE,
        /** Importance sampling of ladder heights, for Poisson arrivals and any service. */
        LADDER,
        /** Importance sampling of each service and gap by the distance to the level, for one server. */
        STEERING,
        /** Conditioning on the first gap, for the first departure without preemption. */
        CONDITIONING,
        /** Multilevel splitting with forced big jobs, for any model. */
        SPLITTING,
        /** Plain simulation, for comparison. */
        PLAIN,
        /** Drawing the largest job on purpose and tilting the others, for M/G/1 busy periods and what follows from them. */
        LARGEST_JOB
    }

    private final QueueModel model;
    private final Event event;
    private final Span span;
    private final double horizon;
    private final double[] levels;
    private final double[] probabilities;
    private final MethodChoice methods;
    private transient volatile @Nullable TailQuestion question;

    private Rare(
            QueueModel model,
            Event event,
            Span span,
            double horizon,
            double[] levels,
            double[] probabilities,
            MethodChoice methods) {
        this.model = model;
        this.event = event;
        this.span = span;
        this.horizon = horizon;
        this.levels = levels;
        this.probabilities = probabilities;
        this.methods = methods;
    }

    /**
     * The event in this queue. It still needs levels or probabilities, and the maxima and the workload need a horizon. A
     * loss takes the queue's own capacity as its level, unless it is given others.
     */
    public static Rare of(QueueModel model, Event event) {
        if (event.measure == Measure.WAIT && !model.discipline().hasWait()) {
            throw new BadArgument(
                    "event",
                    "under " + model.discipline()
                            + " a customer has no single wait before its service; ask for the sojourn, a workload or the queue");
        }
        if (!event.span.hasHorizon() && event != Event.FIRST_DEPARTURE) {
            requireSteadyState(model, event);
        }
        return new Rare(model, event, event.span, Double.NaN, NONE, NONE, MethodChoice.AUTO);
    }

    private static void requireSteadyState(QueueModel model, Event event) {
        String others = "; the max- events and workload take any";
        if (model.arrivalProcess().kind() == ArrivalProcess.Kind.PROFILE) {
            throw new BadArgument("event", event.word() + " needs arrivals that do not change with time" + others);
        }
        if (model.facility().schedule().isPresent()) {
            throw new BadArgument("event", event.word() + " needs servers that do not change with time" + others);
        }
        if (model.saturation() >= 1 && model.servesEveryone() && event != Event.LOSS) {
            throw new BadArgument(
                    "event",
                    "the load is " + Numbers.text(model.saturation(), 6)
                            + (model.facility().pace() == 1 ? "" : " of what the servers can do") + ", and "
                            + event.word() + " needs a load below 1" + others);
        }
        double longestGap = model.arrivalProcess().gaps().map(Distribution::max).orElse(Double.POSITIVE_INFINITY);
        if (event.span == Span.CYCLE
                && model.servesEveryone()
                && model.facility().hasSteadyServers()
                && model.service().min() > longestGap * (1 + 1e-9)) {
            throw new BadArgument("event", "every service outlasts every gap, so a busy cycle never ends");
        }
    }

    /** Up to 100 levels, from 0 to 1e100. Capacities are whole numbers from 1. */
    public Rare levels(double... levels) {
        double[] ascending = TailQuestion.checkedLevels("levels", Arguments.ascending("levels", levels));
        for (double x : ascending) {
            if (event == Event.LOSS && !(x >= 1 && x == Math.rint(x))) {
                throw new BadArgument(
                        "levels",
                        "for a loss they are capacities, which are whole numbers from 1, unlike " + Numbers.text(x));
            }
        }
        return new Rare(model, event, span, horizon, ascending, probabilities, methods);
    }

    /** In place of levels, up to 30 probabilities. Each row is the least level whose tail is at most that. */
    public Rare probabilities(double... probabilities) {
        double[] ascending = TailQuestion.checkedProbabilities(Arguments.ascending("probabilities", probabilities));
        return new Rare(model, event, span, horizon, levels, ascending, methods);
    }

    /** A maximum over this many customers, up to 1e7, of whom the first does not wait. */
    public Rare customers(long count) {
        if (event == Event.WORKLOAD) {
            throw new BadArgument("customers", "workload is the value at a time; over customers, ask for max-workload");
        }
        return over("customers", Span.CUSTOMERS, (double) Arguments.within("customers", count, 1, Long.MAX_VALUE));
    }

    /** A maximum from time 0 to this time, or the workload at it. Up to 1e7 customers may be expected by then. */
    public Rare time(double time) {
        return over("time", event.span, Arguments.nonNegative("time", time));
    }

    private Rare over(String name, Span over, double length) {
        if (!event.span.hasHorizon()) {
            throw new BadArgument(name, "only the max- events and workload have a horizon, not " + event.word());
        }
        double customers = new RareEvent(model, event.measure, over, length).customers();
        if (customers > LONGEST_HORIZON) {
            throw new BadArgument(
                    name,
                    "a path would have about " + Numbers.text(customers, 2)
                            + " customers, and the limit is 1e7; over a longer horizon, multiply the probability for one cycle by the number of cycles");
        }
        return new Rare(model, event, over, length, levels, probabilities, methods);
    }

    /** Overrides the choice of method. */
    public Rare method(Method method) {
        return withMethods(
                method == Method.AUTO ? MethodChoice.AUTO : MethodChoice.of(Technique.valueOf(method.name())));
    }

    private Rare withMethods(MethodChoice named) {
        return new Rare(model, event, span, horizon, levels, probabilities, named);
    }

    @Override
    public void validate() {
        question().validate();
    }

    private void requireMeaningWithChangingServers() {
        Facility facility = model.facility();
        boolean scheduled = facility.schedule().isPresent();
        if ((scheduled || facility.pauses().isPresent())
                && (event == Event.BUSY_PERIOD || event == Event.FIRST_DEPARTURE)) {
            throw new BadArgument(scheduled ? "servers" : "up", event.word() + " takes no schedule and no pauses");
        }
        if (facility.schedule()
                .map(Schedule::counts)
                .filter(counts -> !counts.repeats() && counts.value(counts.count() - 1) == 0)
                .isPresent()) {
            throw new BadArgument(
                    "servers", "the schedule ends with no servers, so some customers would stay for ever");
        }
    }

    private TailQuestion question() {
        TailQuestion known = question;
        if (known == null) {
            model.facility().validate();
            requireMeaningWithChangingServers();
            if (levels.length > 0 && probabilities.length > 0) {
                throw new BadArgument("probabilities", "give levels or probabilities, not both");
            }
            boolean ownCapacity = event == Event.LOSS && model.facility().isBounded();
            if (levels.length + probabilities.length == 0 && !ownCapacity) {
                throw new BadArgument("levels", "give at least one level, or probabilities whose levels are wanted");
            }
            if (ownCapacity
                    && (probabilities.length > 0 || Arrays.stream(levels).anyMatch(x -> x != model.capacity()))) {
                throw new BadArgument(
                        "capacity", "the levels of a loss are capacities, so leave this out, or give it alone");
            }
            if (span.hasHorizon() && Double.isNaN(horizon)) {
                throw span == Span.INSTANT
                        ? new BadArgument("time", "workload needs the time at which it is wanted")
                        : new BadArgument(
                                "customers", event.word() + " needs a horizon: a number of customers or a time");
            }
            QueueModel queue = ownCapacity ? model.withCapacity(QueueModel.UNLIMITED) : model;
            double[] asked = ownCapacity ? new double[] {model.capacity()} : levels;
            known = new TailQuestion(
                    new RareEvent(queue, event.measure, span, horizon), WORDING, asked, probabilities, methods);
            question = known;
        }
        return known;
    }

    @Override
    public String name() {
        return "rare";
    }

    @Override
    public Optional<QueueModel> model() {
        return Optional.of(model);
    }

    @Override
    public Map<String, String> details() {
        Map<String, String> details = new LinkedHashMap<>();
        details.put("event", event.word());
        if (span.hasHorizon()) {
            details.put(span == Span.CUSTOMERS ? "customers" : "time", Numbers.text(horizon));
        }
        details.put("method", question().methods());
        return details;
    }

    @Override
    @Internal
    public String identity() {
        return Study.super.identity() + rowsAsked() + question().sampling();
    }

    private String rowsAsked() {
        return probabilities.length > 0
                ? " probabilities=" + Arguments.text(probabilities)
                : " levels=" + Arguments.text(levels);
    }

    /** Samples are in their method's units, so a run goes on with the methods that it was begun with. */
    @Override
    @Internal
    public Optional<Continuation> continuation(int streamVersion, String savedIdentity, Tally savedTally) {
        Rare then = streamVersion < RandomStream.VERSION ? withMethods(methods.asOf(streamVersion)) : this;
        String head = name() + " " + model.identity() + " {event=" + event.word();
        String key = ", method=";
        String tail = "}" + rowsAsked();
        int end = savedIdentity.lastIndexOf(tail);
        int method = savedIdentity.lastIndexOf(key, end);
        if (!savedIdentity.startsWith(head) || method < 0) {
            return Optional.empty();
        }
        if (streamVersion > 1 && savedIdentity.equals(then.identity())) {
            // Naming the methods would repeat the level search, which could then end at other levels.
            return Optional.of(new Continuation(then, savedTally));
        }
        String named = savedIdentity.substring(method + key.length(), end);
        Rare saved = withMethods(new MethodChoice(
                methods.methods().isEmpty() ? named : methods.methods(), then.methods.streamVersion()));
        return saved.identity().equals(savedIdentity)
                ? Optional.of(new Continuation(saved, savedTally))
                : Optional.empty();
    }

    @Override
    public double cost() {
        return question().cost();
    }

    @Override
    @Internal
    public long chunkSize() {
        return question().chunkSize();
    }

    @Override
    @Internal
    public Speed speed() {
        return question().speed();
    }

    @Override
    @Internal
    public long defaultReplications() {
        return question().defaultReplications();
    }

    @Override
    public String simulator() {
        return question().simulator();
    }

    @Override
    public Worker worker(RandomStream stream) {
        return question().worker(stream);
    }

    @Override
    public void estimate(Tally tally, Findings findings) {
        question().estimate(tally, findings);
    }

    @Override
    public void theory(Theory theory) {
        question().theory(theory);
    }
}
