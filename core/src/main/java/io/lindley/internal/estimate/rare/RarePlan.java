package io.lindley.internal.estimate.rare;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.errors.Unreliable;
import io.lindley.base.text.Numbers;
import io.lindley.engine.Study;
import io.lindley.internal.estimate.rare.event.Estimator;
import io.lindley.internal.estimate.rare.event.KnownValue;
import io.lindley.internal.estimate.rare.event.Level;
import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.Pilot;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.estimate.rare.event.Reading;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The estimators that answer a question at its levels. It depends on nothing but them, so every machine builds the same. */
final class RarePlan {
    /** The pilot that finds a sample's cost stops at the first count of samples, or at the second of steps in all. */
    private static final long COSTING_SAMPLES = 4096;

    private static final long COSTING_STEPS = 1 << 16;

    /** The steps in which plain simulation must show that it can reach a level that no other method serves. */
    private static final long TRIAL_STEPS = 1 << 21;

    private final RareEvent event;
    private final MethodChoice choice;
    private final List<Level> levels;
    private final List<Estimator> estimators = new ArrayList<>();
    private final Estimator[] estimatorOf;
    private final SortedMap<Integer, Technique> methods = new TreeMap<>();
    private final double cost;

    /**
     * Plans for ascending levels, with the method asked for at each, or else the best.
     *
     * @throws BadArgument if the method asked for, or every method, cannot serve
     */
    RarePlan(RareEvent asked, double[] ascending, MethodChoice choice) {
        event = choice.isUnguided() ? asked : asked.withoutIdleOrder();
        this.choice = choice;
        levels = IntStream.range(0, ascending.length)
                .mapToObj(i -> new Level(i, ascending[i]))
                .toList();
        estimatorOf = new Estimator[levels.size()];
        Map<Technique, List<Level>> served = new EnumMap<>(Technique.class);
        SortedMap<Integer, String> objections = new TreeMap<>();
        for (Level level : levels) {
            double certain = certainValue(level.x());
            if (!Double.isNaN(certain)) {
                estimators.add(KnownValue.certain(level, certain));
                continue;
            }
            Technique forced = choice.at(level.x());
            Technique method = forced == null ? Technique.best(event, level.x()) : forced;
            String objection = method.objection(event, level.x(), choice);
            if (objection == null) {
                served.computeIfAbsent(method, unused -> new ArrayList<>()).add(level);
            } else if (forced == null) {
                objections.put(level.index(), objection);
            } else {
                throw new BadArgument("method", method + " does not serve this question: " + objection);
            }
        }
        served.forEach((method, its) -> add(method, its, objections));
        if (!objections.isEmpty()) {
            addPlain(objections);
        }
        estimators.forEach(estimator -> estimator.levels().forEach(level -> estimatorOf[level.index()] = estimator));
        cost = estimators.stream().mapToDouble(this::costOf).sum();
    }

    /** The probability at a level that needs no samples, or NaN. */
    private double certainValue(double x) {
        QueueModel model = event.model();
        boolean endless = event.measure() == Measure.WAIT && event.span() == Span.STATIONARY && model.servesEveryone();
        if (endless && model.saturation() >= 1) {
            return event.classical()
                            .filter(classical -> !classical.mayOverlap())
                            .isPresent()
                    ? 0
                    : 1;
        }
        if (event.classical()
                .filter(classical -> x >= classical.greatest() - classical.tie())
                .isPresent()) {
            return 0;
        }
        if (event.measure() == Measure.QUEUE
                && event.span() == Span.CYCLE
                && x < 1
                && !model.facility().stalls()) {
            // A first customer who brings no work is present for no time.
            return model.service().tail(0);
        }
        boolean never = switch (event.measure()) {
            case QUEUE ->
                x >= (double) model.capacity() * Math.max(1, model.facility().replicas())
                        || (event.span() == Span.CUSTOMERS && x >= event.horizon());
            case WAIT ->
                model.facility().hasServerForAll()
                        || model.patience()
                                .filter(patience -> x >= patience.max())
                                .isPresent();
            default -> false;
        };
        return never ? 0 : Double.NaN;
    }

    private static BadArgument refusal(Level level, String reason) {
        return new BadArgument("levels", "the level " + Numbers.text(level.x()) + " is out of reach: " + reason);
    }

    /** If the pilot run of a method that was not asked for fails, its levels are left to plain simulation. */
    private void add(Technique method, List<Level> its, SortedMap<Integer, String> objections) {
        try {
            estimators.addAll(method.estimators(event, its, choice));
        } catch (Unreliable unreached) {
            Level top = its.get(its.size() - 1);
            String reason = String.valueOf(unreached.getMessage());
            if (method != Technique.SPLITTING || choice.at(top.x()) != null) {
                throw refusal(top, reason);
            }
            its.forEach(level -> objections.put(level.index(), reason));
            return;
        }
        its.forEach(level -> methods.put(level.index(), method));
    }

    /** Serves the levels that no other method does, if a trial of plain simulation reaches them all. */
    private void addPlain(SortedMap<Integer, String> objections) {
        int first = estimators.size();
        add(Technique.PLAIN, objections.keySet().stream().map(levels::get).toList(), objections);
        for (int i = estimators.size() - 1; i >= first; i--) {
            Pilot trial = Pilot.of(event.model(), estimators.get(i), newTally(), TRIAL_STEPS, TRIAL_STEPS);
            for (Level level : estimators.get(i).levels()) {
                if (!trial.reached(level)) {
                    throw refusal(
                            level,
                            objections.get(level.index())
                                    + "; and a short plain simulation did not get there, though a long one with --method plain may");
                }
            }
        }
    }

    private double costOf(Estimator estimator) {
        List<Level> its = estimator.levels();
        double steps = estimator.stepsEach();
        if (Double.isNaN(steps)) {
            long share = (estimators.size() + 3L) / 4;
            Pilot pilot =
                    Pilot.of(event.model(), estimator, newTally(), COSTING_SAMPLES / share, COSTING_STEPS / share);
            if (!pilot.ended()) {
                throw refusal(
                        its.get(its.size() - 1),
                        "one sample takes tens of millions of customers, as it does at a load very near 1, with so many servers that they are seldom all idle, or far out in an overload");
            }
            steps = pilot.stepsEach();
        }
        return estimator instanceof KnownValue ? 0 : steps * estimator.customersPerStep() + 4 * its.size();
    }

    private Tally newTally() {
        return new Tally(Level.SERIES * levels.size(), 0);
    }

    /** The work of one sample at every level, in customers of the vector engine. */
    double cost() {
        return cost;
    }

    /** The method, or each method with the level from which it serves. */
    String methods() {
        List<Integer> changes = methods.keySet().stream()
                .filter(index -> !Objects.equals(methods.get(index), methods.get(index - 1)))
                .toList();
        if (changes.size() <= 1) {
            return changes.isEmpty() ? "none needed" : String.valueOf(methods.get(changes.get(0)));
        }
        return changes.stream()
                .map(index -> methods.get(index) + " from "
                        + Numbers.text(levels.get(index).x(), 6))
                .collect(Collectors.joining(", "));
    }

    /** The {@link Estimator#tunedUnit} of each level. */
    double[] tunedUnits() {
        return levels.stream()
                .mapToDouble(level -> estimatorOf[level.index()].tunedUnit(level))
                .toArray();
    }

    /** What the samplers run. */
    String simulator() {
        return estimators.stream()
                .map(Estimator::simulator)
                .filter(name -> !name.isEmpty())
                .distinct()
                .collect(Collectors.joining(" and "));
    }

    /** A worker that takes as many samples for each level as a chunk has replications. */
    Study.Worker worker(RandomStream stream) {
        Estimator.Sampler[] samplers =
                estimators.stream().map(estimator -> estimator.sampler(stream)).toArray(Estimator.Sampler[]::new);
        return replications -> {
            Tally tally = newTally();
            for (Estimator.Sampler sampler : samplers) {
                sampler.run(replications, tally);
            }
            return tally;
        };
    }

    /** What the samples say of the level with this index. */
    Reading read(int index, Tally tally, double confidence) {
        return estimatorOf[index].read(levels.get(index), tally, confidence);
    }
}
