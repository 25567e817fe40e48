package io.lindley.internal.rare;

import io.lindley.engine.Findings;
import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.internal.BadArgument;
import io.lindley.internal.Numbers;
import io.lindley.internal.rare.conditional.AsmussenKroese;
import io.lindley.internal.rare.conditional.Conditioning;
import io.lindley.internal.rare.estimate.Estimator;
import io.lindley.internal.rare.estimate.Exceedance;
import io.lindley.internal.rare.estimate.KnownValue;
import io.lindley.internal.rare.estimate.Level;
import io.lindley.internal.rare.estimate.Pilot;
import io.lindley.internal.rare.ladder.LadderCount;
import io.lindley.internal.rare.ladder.LadderSampling;
import io.lindley.internal.rare.ladder.Preemptions;
import io.lindley.internal.rare.splitting.Splitting;
import io.lindley.internal.rare.tilting.Steering;
import io.lindley.internal.rare.tilting.Tilting;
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
import org.jspecify.annotations.Nullable;

/** The estimators that answer a question at its levels. It depends on nothing but them, so every machine builds the same. */
public final class RarePlan {
    /** The pilot that finds a sample's cost stops at so many samples, or at the next number of steps. */
    private static final long COSTING_SAMPLES = 4096;

    private static final long COSTING_STEPS = 1 << 16;

    /** The steps in which plain simulation must show that it can reach a level that no other method serves. */
    private static final long TRIAL_STEPS = 1 << 21;

    private final Exceedance question;
    private final List<Level> levels;
    private final List<Estimator> estimators = new ArrayList<>();
    private final Estimator[] estimatorOf;
    private final SortedMap<Integer, Technique> methods = new TreeMap<>();
    private double cost;

    /**
     * Plans for ascending levels, with the method asked for, or else the best for each.
     *
     * @throws BadArgument if the method asked for, or every method, cannot serve
     */
    public RarePlan(Exceedance question, double[] ascending, @Nullable Technique asked) {
        this.question = question;
        levels = IntStream.range(0, ascending.length)
                .mapToObj(i -> new Level(i, ascending[i]))
                .toList();
        estimatorOf = new Estimator[levels.size()];
        Map<Technique, List<Level>> served = new EnumMap<>(Technique.class);
        SortedMap<Integer, String> objections = new TreeMap<>();
        for (Level level : levels) {
            if (level.x() >= question.greatest() - question.tie()) {
                add(KnownValue.certain(level, 0));
            } else if (question.measure() == Exceedance.Measure.QUEUE && level.x() < 1) {
                // A first customer who brings no work is present for no time.
                add(KnownValue.certain(level, question.service().tail(0)));
            } else {
                Technique method = asked == null ? Technique.best(question, level.x()) : asked;
                String objection = method.objection(question, level.x());
                if (objection == null) {
                    served.computeIfAbsent(method, unused -> new ArrayList<>()).add(level);
                } else if (asked == null) {
                    objections.put(level.index(), objection);
                } else {
                    throw new BadArgument("method", method + " does not serve this question: " + objection);
                }
            }
        }
        if (!objections.isEmpty()) {
            served.put(Technique.PLAIN, commonEnough(objections));
        }
        served.forEach((method, its) -> {
            its.forEach(level -> methods.put(level.index(), method));
            estimators(method, its).forEach(this::add);
        });
    }

    /** The row of a level. */
    public static Row row(double level) {
        return Row.of("probability").at("x", level);
    }

    private static BadArgument refusal(Level level, String reason) {
        return new BadArgument("levels", "the level " + Numbers.text(level.x()) + " is out of reach: " + reason);
    }

    /** The levels that no other method serves, if a trial of plain simulation reaches them all. */
    private List<Level> commonEnough(SortedMap<Integer, String> objections) {
        List<Level> unserved = objections.keySet().stream().map(levels::get).toList();
        Pilot trial = Pilot.of(question, new Plain(question, unserved), newTally(), TRIAL_STEPS, TRIAL_STEPS);
        objections.forEach((index, objection) -> {
            if (!trial.reached(levels.get(index))) {
                throw refusal(
                        levels.get(index),
                        objection
                                + "; and a short plain simulation did not get there, though a long one with --method plain may");
            }
        });
        return unserved;
    }

    private List<Estimator> estimators(Technique method, List<Level> levels) {
        return switch (method) {
            case TILTING -> Tilting.of(question, levels);
            case ASMUSSEN_KROESE -> AsmussenKroese.of(question.model(), levels);
            case LADDER -> {
                if (question.measure() == Exceedance.Measure.FIRST_DEPARTURE) {
                    yield LadderCount.of(question.model(), levels);
                }
                boolean piles = question.measure() == Exceedance.Measure.QUEUE
                        && question.model().discipline().isSymmetric();
                yield piles ? Preemptions.of(question.model(), levels) : LadderSampling.of(question, levels);
            }
            case STEERING -> Steering.of(question, levels);
            case CONDITIONING ->
                levels.stream().map(level -> Conditioning.of(question, level)).toList();
            case SPLITTING ->
                levels.stream().map(level -> Splitting.of(question, level)).toList();
            case PLAIN -> List.of(new Plain(question, levels));
        };
    }

    private void add(Estimator estimator) {
        List<Level> its = estimator.levels();
        estimators.add(estimator);
        its.forEach(level -> estimatorOf[level.index()] = estimator);
        if (estimator instanceof KnownValue) {
            return;
        }
        Pilot pilot = Pilot.of(question, estimator, newTally(), COSTING_SAMPLES, COSTING_STEPS);
        if (!pilot.ended()) {
            throw refusal(
                    its.get(its.size() - 1),
                    "one sample takes tens of millions of customers, as it does at a load very near 1, with so many servers that they are seldom all idle, or far out in an overload");
        }
        cost += pilot.stepsEach() * estimator.customersPerStep() + 4 * its.size();
    }

    private Tally newTally() {
        return new Tally(Level.SERIES * levels.size(), 0);
    }

    /** The work of one sample at every level, in customers of the vector engine. */
    public double cost() {
        return cost;
    }

    /** The method, or each method with the level from which it serves. */
    public String methods() {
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

    /** A worker that takes as many samples for each level as a chunk has replications. */
    public Study.Worker worker(RandomStream stream) {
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

    public void estimate(Tally tally, Findings findings) {
        for (Level level : levels) {
            estimatorOf[level.index()].report(level, tally, findings);
        }
    }
}
