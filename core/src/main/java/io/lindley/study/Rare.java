package io.lindley.study;

import io.lindley.engine.Findings;
import io.lindley.engine.Study;
import io.lindley.engine.Theory;
import io.lindley.internal.BadArgument;
import io.lindley.internal.Internal;
import io.lindley.internal.Numbers;
import io.lindley.internal.exact.FirstDepartureTheory;
import io.lindley.internal.exact.MaximaTheory;
import io.lindley.internal.exact.StationaryTheory;
import io.lindley.internal.rare.RarePlan;
import io.lindley.internal.rare.Technique;
import io.lindley.internal.rare.estimate.Exceedance;
import io.lindley.internal.rare.estimate.Exceedance.Measure;
import io.lindley.internal.rare.estimate.Exceedance.Span;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The probability, however small, that a wait, a workload, a queue length or the first departure exceeds each level.
 *
 * <p>Its rows are {@code probability{x}}, and a replication is one sample for every level. The method is chosen for each
 * level, and the report names it. Instances are immutable, and each setting returns a new one.
 */
public final class Rare implements Study {
    private static final long serialVersionUID = 1;
    private static final int MOST_LEVELS = 100;
    private static final double LARGEST_LEVEL = 1e100;
    private static final long LONGEST_HORIZON = 10_000_000;

    /** What exceeds the level. */
    public enum Event {
        /** The wait of a customer in the steady state. */
        WAIT(Measure.WAIT),
        /** The largest workload of a busy cycle. */
        CYCLE_WORKLOAD(Measure.WORKLOAD),
        /** The longest wait of a busy cycle. */
        CYCLE_WAIT(Measure.WAIT),
        /** The largest number in the system during a busy cycle. */
        CYCLE_QUEUE(Measure.QUEUE),
        /** The time of the first departure, from an empty start. */
        FIRST_DEPARTURE(Measure.FIRST_DEPARTURE),
        /** The longest wait within a horizon, from an empty start. */
        MAX_WAIT(Measure.WAIT),
        /** The largest workload within a horizon, from an empty start. */
        MAX_WORKLOAD(Measure.WORKLOAD);

        private final Measure measure;

        Event(Measure measure) {
            this.measure = measure;
        }

        private boolean needsHorizon() {
            return this == MAX_WAIT || this == MAX_WORKLOAD;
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
        /** Conditioning on all but the largest ladder height, for the M/G/1 wait under a power tail. */
        ASMUSSEN_KROESE,
        /** Importance sampling of ladder heights, for Poisson arrivals and any service. */
        LADDER,
        /** Importance sampling of each service and gap by the distance to the level, for one server and any arrivals. */
        STEERING,
        /** Conditioning on the first gap, for the first departure without preemption. */
        CONDITIONING,
        /** Multilevel splitting with forced big jumps. */
        SPLITTING,
        /** Plain simulation, for comparison. */
        PLAIN
    }

    private final Event event;
    private final Exceedance question;
    private final double[] levels;
    private final Method method;
    private transient volatile @Nullable RarePlan plan;

    private Rare(Event event, Exceedance question, double[] levels, Method method) {
        this.event = event;
        this.question = question;
        this.levels = levels;
        this.method = method;
    }

    /** The event in this queue. It still needs levels, and the two maxima need a horizon. */
    public static Rare of(QueueModel model, Event event) {
        if (event.measure == Measure.WAIT && model.discipline().isSymmetric()) {
            throw new BadArgument(
                    "event",
                    "under " + model.discipline()
                            + " a customer has no single wait before its service; ask for a workload or the queue, or use fcfs");
        }
        if (model.load() >= 1 && !event.needsHorizon() && event != Event.FIRST_DEPARTURE) {
            throw new BadArgument(
                    "event",
                    "the load is " + Numbers.text(model.load(), 6) + ", and " + event.word()
                            + " needs a load below 1; max-wait and max-workload take any load");
        }
        boolean overlaps = model.service().min() > model.arrivals().max() * (1 + 1e-9);
        if (overlaps && !event.needsHorizon() && event != Event.FIRST_DEPARTURE && event != Event.WAIT) {
            throw new BadArgument("event", "every service outlasts every gap, so a busy cycle never ends");
        }
        Span span = event == Event.WAIT ? Span.STATIONARY : Span.CYCLE;
        return new Rare(event, new Exceedance(model, event.measure, span, Double.NaN), new double[0], Method.AUTO);
    }

    /** Up to 100 levels, from 0 to 1e100. */
    public Rare levels(double... levels) {
        double[] ascending = Arguments.ascending("levels", levels);
        if (ascending.length > MOST_LEVELS) {
            throw new BadArgument("levels", "at most " + MOST_LEVELS + " levels are taken, not " + ascending.length);
        }
        if (ascending.length > 0 && ascending[ascending.length - 1] > LARGEST_LEVEL) {
            throw new BadArgument(
                    "levels", "a level is at most 1e100, unlike " + Numbers.text(ascending[ascending.length - 1]));
        }
        return new Rare(event, question, ascending, method);
    }

    /** A maximum over the first so many customers, up to 1e7, of whom the first does not wait. */
    public Rare customers(long count) {
        return over("customers", Span.CUSTOMERS, (double) count, (double)
                Arguments.within("customers", count, 1, Long.MAX_VALUE));
    }

    /** A maximum from time 0 to this time, in which up to 1e7 customers are expected. */
    public Rare time(double time) {
        return over(
                "time",
                Span.TIME,
                Arguments.nonNegative("time", time),
                time * question.model().arrivalRate());
    }

    private Rare over(String name, Span span, double horizon, double customers) {
        if (!event.needsHorizon()) {
            throw new BadArgument(name, "only max-wait and max-workload have a horizon, not " + event.word());
        }
        if (customers > LONGEST_HORIZON) {
            throw new BadArgument(
                    name,
                    "a path would have about " + Numbers.text(customers, 2)
                            + " customers, and the limit is 1e7; over a longer horizon, multiply the probability for one cycle by the number of cycles");
        }
        return new Rare(event, new Exceedance(question.model(), event.measure, span, horizon), levels, method);
    }

    /** Overrides the choice of method. */
    public Rare method(Method method) {
        return new Rare(event, question, levels, method);
    }

    @Override
    public void validate() {
        plan();
    }

    private RarePlan plan() {
        RarePlan known = plan;
        if (known == null) {
            if (levels.length == 0) {
                throw new BadArgument("levels", "give at least one level");
            }
            if (event.needsHorizon() && Double.isNaN(question.horizon())) {
                throw new BadArgument("customers", event.word() + " needs a horizon: a number of customers or a time");
            }
            known = new RarePlan(question, levels, method == Method.AUTO ? null : Technique.valueOf(method.name()));
            plan = known;
        }
        return known;
    }

    @Override
    public String name() {
        return "rare";
    }

    @Override
    public double cost() {
        return plan().cost();
    }

    /** No method needs whole rows of lanes, and a sample may be long. */
    @Override
    @Internal
    public long chunkSize() {
        return Math.max(1, (long) (0x1p19 / Math.max(1, cost())));
    }

    @Override
    @Internal
    public long defaultReplications() {
        return Math.max(64, (long) Numbers.parse(Numbers.text(Math.min(1e7, 5e8 / Math.max(1, cost())), 1)));
    }

    @Override
    public Optional<QueueModel> model() {
        return Optional.of(question.model());
    }

    @Override
    public Map<String, String> details() {
        Map<String, String> details = new LinkedHashMap<>();
        details.put("event", event.word());
        if (event.needsHorizon()) {
            details.put(question.span().name().toLowerCase(Locale.ROOT), Numbers.text(question.horizon()));
        }
        details.put("method", plan().methods());
        return details;
    }

    @Override
    @Internal
    public String identity() {
        return Study.super.identity() + " levels=" + Arguments.text(levels);
    }

    @Override
    public Worker worker(RandomStream stream) {
        return plan().worker(stream);
    }

    @Override
    public void estimate(Tally tally, Findings findings) {
        plan().estimate(tally, findings);
    }

    @Override
    public void theory(Theory theory) {
        QueueModel model = question.model();
        if (event == Event.WAIT) {
            StationaryTheory wait = new StationaryTheory(model);
            write(theory, wait::waitTail, wait::asymptoticWaitTail);
        } else if (event == Event.FIRST_DEPARTURE) {
            FirstDepartureTheory departure = new FirstDepartureTheory(model);
            write(theory, departure::tail, departure::asymptoticTail);
        } else {
            MaximaTheory.Of of = MaximaTheory.Of.valueOf(event.measure.name());
            MaximaTheory maximum = switch (question.span()) {
                case CUSTOMERS -> MaximaTheory.overCustomers(model, of, question.horizon());
                case TIME -> MaximaTheory.overTime(model, of, question.horizon());
                default -> MaximaTheory.overCycles(model, of, 1);
            };
            write(theory, maximum::tail, maximum::asymptoticTail);
        }
    }

    private void write(Theory theory, DoubleUnaryOperator exact, DoubleUnaryOperator asymptotic) {
        for (double x : levels) {
            theory.asymptotic(RarePlan.row(x), () -> asymptotic.applyAsDouble(x));
            theory.exact(RarePlan.row(x), () -> exact.applyAsDouble(x));
        }
    }
}
