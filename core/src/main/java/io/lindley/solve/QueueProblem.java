package io.lindley.solve;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.distribution.Distribution;
import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.model.CustomerClass;
import io.lindley.model.Dispatch;
import io.lindley.model.QueueModel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** The search for the servers, the capacity or the load of one station. */
record QueueProblem(Unknown unknown, Solver.Family family) implements Problem {
    /** The waiting places that are tried where no capacity can help. */
    private static final double SPARE_PLACES = 100;

    private static final Set<String> KEYS_OF_A_TIME = Set.of("p", "x", "k", "class", "t", "from", "to");

    /** Varies the unknown in this queue, and asks the question of each queue that results. */
    static QueueProblem varying(Unknown unknown, QueueModel queue, Function<QueueModel, Study> question) {
        return new QueueProblem(unknown, new Solver.Family() {
            @Override
            public QueueModel queue(double value) {
                return switch (unknown) {
                    case SERVERS -> queue.withServers((int) value);
                    case CAPACITY -> queue.withCapacity((int) value);
                    case LOAD -> queue.withLoad(value);
                };
            }

            @Override
            public Study study(double value, QueueModel varied) {
                return question.apply(varied);
            }
        });
    }

    @Override
    public Study study(double value) {
        return family.study(value, family.queue(value));
    }

    @Override
    public double load(double value) {
        return family.queue(value).saturation();
    }

    @Override
    public Range range(List<Target> targets) {
        if (unknown == Unknown.LOAD) {
            return Range.of(unknown, Dispatch.NONE, Double.NaN);
        }
        QueueModel queue = someQueue();
        double offered =
                queue.arrivalRate() * queue.service().mean() / queue.facility().copies();
        Range range = Range.of(unknown, queue.dispatch(), offered);
        if (unknown == Unknown.SERVERS) {
            return range;
        }
        // The least capacity shows which way a target of unknown effect goes.
        if (targets.stream().noneMatch(target -> effect(target) == Effect.UNKNOWN)) {
            range = range.from(Math.min(queue.servers(), Range.staffing(offered)));
        }
        return isHopelesslyOverloaded(queue, targets) ? range.upTo(queue.servers() + SPARE_PLACES) : range;
    }

    /** The queue at a small value of the unknown, with a few more servers if its dispatch rule needs them. */
    private QueueModel someQueue() {
        for (int value = 1; ; value *= 2) {
            try {
                return family.queue(unknown == Unknown.LOAD ? 0.5 : value);
            } catch (BadArgument refused) {
                if (unknown != Unknown.SERVERS
                        || !refused.argument().equals("dispatch")
                        || value > Range.MOST_SERVERS) {
                    throw refused;
                }
            }
        }
    }

    /**
     * An overloaded queue of patient customers fills any capacity, which makes a large one slow to simulate. It loses a
     * share 1 - 1/load at least, so a large capacity can only help to meet a bound on the loss that is above that.
     */
    private static boolean isHopelesslyOverloaded(QueueModel queue, List<Target> targets) {
        double strictest = targets.stream()
                .filter(target -> !target.atLeast() && target.row().quantity().matches("(loss_)?probability"))
                .mapToDouble(Target::bound)
                .min()
                .orElse(0);
        return !paceVaries(queue)
                && queue.saturation() > 1
                && queue.patience().isEmpty()
                && strictest < 1 - 1 / queue.saturation();
    }

    /** The target's row under the name that {@code stationary} gives it, if it is that of a rare event. */
    private Row meaning(Target target) {
        Row row = target.row();
        String event = family.event();
        if (event.equals("loss") && row.quantity().equals("probability")) {
            return Row.of("loss_probability");
        }
        if (!event.equals("wait") && !event.equals("sojourn")) {
            return row;
        }
        Double p = row.at().get("p");
        return switch (row.quantity()) {
            case "probability" -> new Row(event + "_tail", row.at());
            case "level" -> p == null ? row : Row.of(event + "_quantile").at("p", 1 - p);
            default -> row;
        };
    }

    @Override
    public Effect effect(Target target) {
        return unknown == Unknown.CAPACITY && paceVaries(someQueue())
                ? Effect.UNKNOWN
                : Effect.of(unknown, target.on(meaning(target)));
    }

    /** Whether the pace of service depends on those present. A job may then take less than its size, and a crowd may help. */
    private static boolean paceVaries(QueueModel queue) {
        return queue.facility().speeds().length > 0 || queue.facility().together() > 1;
    }

    @Override
    public List<String> classNames() {
        return someQueue().classes().stream().map(CustomerClass::name).toList();
    }

    private Exits exits() {
        QueueModel queue = someQueue();
        boolean alwaysServed = queue.discipline().servesAtOnce()
                || (unknown != Unknown.SERVERS && queue.servers() == QueueModel.UNLIMITED);
        return new Exits(
                unknown == Unknown.CAPACITY
                        || queue.facility().isBounded()
                        || family.event().equals("loss"),
                queue.patience().isPresent()
                        && (!alwaysServed || queue.facility().stalls()));
    }

    @Override
    public Optional<String> leavesOut(Target target, List<Target> all) {
        return exits().leavesOut(target, meaning(target), all);
    }

    @Override
    public Optional<String> whyAlwaysMet(Target target) {
        Row row = meaning(target);
        Exits exits = exits();
        QueueModel queue = someQueue();
        double longest = exits.abandons() ? queue.patience().orElseThrow().max() : Double.POSITIVE_INFINITY;
        double level = switch (row.quantity()) {
            case "wait_tail" -> row.at().getOrDefault("x", 0.0);
            case "wait_quantile" -> target.bound();
            case "wait_moment" -> row.at().getOrDefault("k", 0.0) == 1 ? target.bound() : 0;
            default -> 0;
        };
        if (!target.atLeast() && level > 0 && level >= longest) {
            return Optional.of(
                    "it counts only the customers who are served, and they all give up by " + Numbers.text(longest)
                            + ". Bound service_level or abandon_probability, which count every arrival");
        }
        return exits.whyAlwaysMet(target.on(row), unknown);
    }

    @Override
    public Optional<String> whyNeverMet(Target target) {
        Row row = meaning(target);
        QueueModel queue = someQueue();
        if (row.quantity().startsWith("sojourn_") && !target.atLeast()) {
            return belowService(target, row, queue);
        }
        boolean crowds =
                queue.arrivalProcess().gapShape().min() == 0 && queue.service().mean() > 0;
        if (row.quantity().equals("service_level")
                && target.atLeast()
                && target.bound() >= 1
                && crowds
                && (queue.facility().mayKeepWaiting() || exits().loses())) {
            return Optional.of(
                    "any number of customers can arrive close together, so some always miss it; ask for less, such as 99.9%");
        }
        boolean inTheLongRun = target.row().at().isEmpty() && unknown != Unknown.LOAD && isSteady(queue);
        if (inTheLongRun && row.quantity().equals("throughput") && target.atLeast()) {
            double rate = (unknown == Unknown.SERVERS ? family.queue(Range.MOST_SERVERS) : queue).arrivalRate();
            return beyond(target, rate, "customers arrive at a rate of only ", "");
        }
        if (inTheLongRun
                && unknown == Unknown.CAPACITY
                && !paceVaries(queue)
                && Exits.isLoss(row)
                && !target.atLeast()
                && !exits().abandons()) {
            return beyond(
                    target,
                    1 - 1 / queue.saturation(),
                    "at a load of " + Numbers.text(queue.saturation(), 4) + " any capacity loses a share of ",
                    "; add servers");
        }
        return Optional.empty();
    }

    private boolean isSteady(QueueModel queue) {
        return family.event().equals("loss") || family.study(1, queue).name().equals("stationary");
    }

    /** Whether those who are served are a fair sample of all sizes. Otherwise the long jobs may be the ones to give up. */
    private boolean isBlind(QueueModel queue) {
        return !exits().abandons()
                || !(queue.discipline().readsSizes() || queue.discipline().readsClasses());
    }

    /** Nobody leaves before its own service is done at the highest speed, unless it is served with another. */
    private Optional<String> belowService(Target target, Row row, QueueModel queue) {
        Map<String, Double> keys = row.at();
        int number = keys.getOrDefault("class", 0.0).intValue();
        if (!isBlind(queue)
                || queue.facility().together() > 1
                || !KEYS_OF_A_TIME.containsAll(keys.keySet())
                || number < 0
                || number > queue.classes().size()) {
            return Optional.empty();
        }
        Distribution service = queue.serviceOfClass(number);
        double speed = queue.facility().highestSpeed();
        double p = keys.getOrDefault("p", 0.0);
        double k = keys.getOrDefault("k", 0.0);
        double floor = switch (row.quantity()) {
            case "sojourn_quantile" ->
                p > 0 && p < 1 ? service.upperQuantile(Math.min(1, (1 - p) * (1 + 1e-12))) / speed : 0;
            case "sojourn_tail" -> service.tail(speed * keys.getOrDefault("x", Double.POSITIVE_INFINITY));
            case "sojourn_moment" -> k >= 1 && k <= 20 ? service.moment((int) k) / StrictMath.pow(speed, k) : 0;
            default -> 0;
        };
        return beyond(
                target,
                floor,
                "even with no wait at all, the service time alone gives ",
                speed == 1 ? "" : " at the highest speed");
    }

    private static Optional<String> beyond(Target target, double limit, String before, String after) {
        return target.judge(limit).isMet()
                ? Optional.empty()
                : Optional.of(
                        before + (Double.isInfinite(limit) ? "an infinite value" : Numbers.text(limit, 6)) + after);
    }
}
