package io.lindley.runner.spans;

import io.lindley.runner.spans.Visit.Call;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Finds one expression for the calls that many visits made. Any two steps are parallel, or in turn, or never in the same
 * visit. The steps are cut into groups between which only one of those relations holds, which gives an {@code all}, a
 * {@code seq} or a {@code choice}, and each group is cut again. Every step keeps its measured number of calls a visit.
 */
final class CallPattern {
    /** A relation is judged from at most this many visits, evenly spaced. */
    private static final int MOST_PAIRS = 500;

    /** Steps nest under an optional one only if it is rarer than this, which bounds the depth for a long loop. */
    private static final double NESTING_SHARE = 0.7;

    /** The first, second or later call that visits make to one operation. Visits are known by their numbers. */
    static final class Step {
        final Operations.Operation callee;
        final BitSet visits = new BitSet();
        final Map<Integer, Call> calls = new HashMap<>();

        Step(Operations.Operation callee) {
            this.callee = callee;
        }

        void add(int visit, Call call) {
            visits.set(visit);
            calls.put(visit, call);
        }
    }

    private enum Relation {
        EXCLUSIVE,
        IN_TURN,
        PARALLEL
    }

    /** An expression, and how long it took in each visit that made any of its calls. */
    record Found(TextTree expression, Map<Integer, Long> lengths) {}

    private final List<Step> steps;
    private final Relation[][] relations;
    private final Function<Step, TextTree> writer;

    private CallPattern(
            List<Step> steps, List<Visit> visits, Timing timing, boolean awaited, Function<Step, TextTree> writer) {
        Map<Step, Double> places = new HashMap<>();
        steps.forEach(step -> places.put(step, timing.place(List.copyOf(step.calls.values()))));
        this.steps = steps.stream()
                .sorted(Comparator.comparingDouble(step -> places.getOrDefault(step, 0.0)))
                .toList();
        this.writer = writer;
        relations = new Relation[steps.size()][steps.size()];
        for (int i = 0; i < steps.size(); i++) {
            for (int j = 0; j < i; j++) {
                List<Timing.Pair> pairs = pairs(this.steps.get(j), this.steps.get(i), visits);
                relations[i][j] = pairs.isEmpty()
                        ? Relation.EXCLUSIVE
                        : awaited && timing.areParallel(pairs) ? Relation.PARALLEL : Relation.IN_TURN;
                relations[j][i] = relations[i][j];
            }
        }
    }

    /** The pattern of these steps. Calls that are not awaited take no time, so they are simply listed in turn. */
    static Found of(
            List<Step> steps, List<Visit> visits, Timing timing, boolean awaited, Function<Step, TextTree> writer) {
        BitSet all = new BitSet();
        all.set(0, visits.size());
        return steps.isEmpty()
                ? new Found(TextTree.NOTHING, Map.of())
                : new CallPattern(steps, visits, timing, awaited, writer)
                        .find(IntStream.range(0, steps.size()).boxed().toList(), all);
    }

    private static List<Timing.Pair> pairs(Step one, Step other, List<Visit> visits) {
        BitSet both = (BitSet) one.visits.clone();
        both.and(other.visits);
        int[] numbers = both.stream().toArray();
        List<Timing.Pair> pairs = new ArrayList<>();
        for (int i = 0; i < numbers.length; i += 1 + numbers.length / MOST_PAIRS) {
            Call first = one.calls.get(numbers[i]);
            Call second = other.calls.get(numbers[i]);
            if (first != null && second != null) {
                pairs.add(new Timing.Pair(first, second, visits.get(numbers[i]).length()));
            }
        }
        return pairs;
    }

    /** The pattern of a group of steps, among visits that include all which made any of them. */
    private Found find(List<Integer> group, BitSet among) {
        List<List<Integer>> options = components(group, (i, j) -> relations[i][j] != Relation.EXCLUSIVE);
        if (options.size() > 1 || !makers(group).equals(among)) {
            List<Found> parts =
                    options.stream().map(part -> find(part, makers(part))).toList();
            return choice(parts, among);
        }
        if (group.size() == 1) {
            Step step = steps.get(group.get(0));
            Map<Integer, Long> lengths = new HashMap<>();
            step.calls.forEach((visit, call) ->
                    lengths.put(visit, Math.max(call.length(), call.callee().length())));
            return new Found(writer.apply(step), lengths);
        }
        List<List<Integer>> stages = components(group, (i, j) -> relations[i][j] != Relation.IN_TURN);
        if (stages.size() > 1) {
            return join(stages, among, false);
        }
        List<List<Integer>> branches = components(group, (i, j) -> relations[i][j] != Relation.PARALLEL);
        if (branches.size() > 1) {
            return join(branches, among, true);
        }
        // No clean cut is left, as when a pool of workers makes the calls, or rare steps never met.
        stages = components(group, (i, j) -> relations[i][j] == Relation.PARALLEL);
        return stages.size() > 1 ? join(stages, among, false) : join(lanes(group), among, true);
    }

    /** Parts in turn or at once. Those that come only with an optional part are put inside its choice. */
    private Found join(List<List<Integer>> groups, BitSet among, boolean parallel) {
        List<Found> parts = new ArrayList<>();
        List<List<Integer>> left = new ArrayList<>(groups);
        while (!left.isEmpty()) {
            List<List<Integer>> together = new ArrayList<>(List.of(left.remove(0)));
            BitSet makers = makers(together.get(0));
            boolean nests = makers.cardinality() < NESTING_SHARE * among.cardinality();
            while (!left.isEmpty() && !makers.equals(among) && comesWith(makers(left.get(0)), makers, nests)) {
                together.add(left.remove(0));
            }
            parts.add(
                    together.size() == 1
                            ? find(together.get(0), among)
                            : choice(List.of(join(together, makers, parallel)), among));
        }
        List<TextTree> expressions = parts.stream().map(Found::expression).toList();
        return new Found(parallel ? TextTree.all(expressions) : TextTree.seq(expressions), lengths(parts, parallel));
    }

    private static boolean comesWith(BitSet makers, BitSet leaders, boolean nests) {
        return nests ? makers.stream().allMatch(leaders::get) : makers.equals(leaders);
    }

    private static Found choice(List<Found> options, BitSet among) {
        return new Found(
                TextTree.choice(
                        options.stream().map(Found::expression).toList(),
                        options.stream().mapToInt(part -> part.lengths.size()).toArray(),
                        among.cardinality()),
                lengths(options, false));
    }

    private static Map<Integer, Long> lengths(List<Found> parts, boolean parallel) {
        Map<Integer, Long> lengths = new HashMap<>();
        for (Found part : parts) {
            part.lengths.forEach((visit, length) -> lengths.merge(visit, length, parallel ? Math::max : Long::sum));
        }
        return lengths;
    }

    /** The visits that made any of these steps. */
    private BitSet makers(List<Integer> group) {
        BitSet makers = new BitSet();
        group.forEach(step -> makers.or(steps.get(step).visits));
        return makers;
    }

    /** Deals the steps, in order, each to the first lane in which nothing is parallel to it. */
    private List<List<Integer>> lanes(List<Integer> group) {
        List<List<Integer>> lanes = new ArrayList<>();
        for (int step : group) {
            lanes.stream()
                    .filter(lane -> lane.stream().noneMatch(other -> relations[step][other] == Relation.PARALLEL))
                    .findFirst()
                    .ifPresentOrElse(lane -> lane.add(step), () -> lanes.add(new ArrayList<>(List.of(step))));
        }
        return lanes;
    }

    /** The connected parts of a graph on the steps, in the order of their first steps. */
    private static List<List<Integer>> components(List<Integer> group, BiPredicate<Integer, Integer> linked) {
        List<List<Integer>> components = new ArrayList<>();
        BitSet taken = new BitSet();
        for (int first : group) {
            if (taken.get(first)) {
                continue;
            }
            taken.set(first);
            List<Integer> component = new ArrayList<>(List.of(first));
            for (int i = 0; i < component.size(); i++) {
                for (int step : group) {
                    if (!taken.get(step) && linked.test(component.get(i), step)) {
                        taken.set(step);
                        component.add(step);
                    }
                }
            }
            components.add(component.stream().sorted().toList());
        }
        return components;
    }
}
