package io.lindley.runner.spans;

import io.lindley.runner.error.BadInput;
import io.lindley.runner.spans.CallPattern.Step;
import io.lindley.runner.spans.Operations.Operation;
import io.lindley.runner.spans.Timing.Made;
import io.lindley.runner.spans.Visit.Call;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** What each operation does in the requests of one source: its own time, and its calls. */
final class Behaviours {
    static final int MOST_STEPS = 2000;

    /** Transit below this share of its calls' time is left out. */
    private static final double NEGLIGIBLE = 0.002;

    /** Nothing queues for a delay, so its law may be simpler: its quantiles may err by this share of the caller's time. */
    private static final double TRANSIT_SLACK = 0.02;

    /** The law of an operation's own time, and its calls. */
    record Behaviour(TextTree service, TextTree calls) {}

    private record StepKey(Operation callee, boolean awaited, int repeat) {}

    private final Operations operations;
    private final Timing timing;
    private final UnaryOperator<String> stationOf;
    private final Map<Operation, Behaviour> known = new HashMap<>();

    Behaviours(Operations operations, Timing timing, UnaryOperator<String> stationOf) {
        this.operations = operations;
        this.timing = timing;
        this.stationOf = stationOf;
    }

    Behaviour of(Operation operation) {
        Behaviour behaviour = known.get(operation);
        if (behaviour == null) {
            behaviour = infer(operation);
            known.put(operation, behaviour);
        }
        return behaviour;
    }

    /** A visit to an operation, which spells out what differs from the station's own. */
    TextTree visit(Operation operation) {
        if (operation.service.equals(Visit.NOWHERE)) {
            return TextTree.of("delay", of(operation).service);
        }
        String station = stationOf.apply(operation.service);
        if (operations.isUsual(operation)) {
            return TextTree.word(station);
        }
        Behaviour own = of(operation);
        return own.calls.equals(TextTree.NOTHING) && !operations.usuallyCalls(operation.service)
                ? TextTree.of(station, own.service.after("service="))
                : TextTree.of(station, own.service.after("service="), own.calls.after("calls="));
    }

    private Behaviour infer(Operation operation) {
        List<Visit> visits = operation.visits;
        List<Step> awaited = new ArrayList<>();
        List<Step> detached = new ArrayList<>();
        steps(operation).forEach((key, step) -> (key.awaited ? awaited : detached).add(step));
        Map<Operation, TextTree> transits = transits(awaited, visits);
        CallPattern.Found waits = CallPattern.of(
                awaited,
                visits,
                timing,
                true,
                step -> TextTree.seq(
                        List.of(transits.getOrDefault(step.callee, TextTree.NOTHING), visit(step.callee))));
        // A visit that has arrived runs on when the any has ended, which the empty delay makes it do at once.
        CallPattern.Found others = CallPattern.of(
                detached,
                visits,
                timing,
                false,
                step -> TextTree.of("any", visit(step.callee), TextTree.word("delay(0)")));
        double[] ownTimes = IntStream.range(0, visits.size())
                .mapToDouble(i ->
                        Math.max(0, visits.get(i).length() - waits.lengths().getOrDefault(i, 0L)))
                .toArray();
        return new Behaviour(FittedLaw.fit(ownTimes), TextTree.seq(List.of(waits.expression(), others.expression())));
    }

    private Map<StepKey, Step> steps(Operation operation) {
        Map<Operation, List<Made>> unmarked = new HashMap<>();
        for (Visit visit : operation.visits) {
            for (Call call : visit.calls()) {
                if (!call.detached()) {
                    unmarked.computeIfAbsent(operations.of(call.callee()), none -> new ArrayList<>())
                            .add(new Made(call, visit.length()));
                }
            }
        }
        unmarked.values().removeIf(timing::areDetached);
        Map<StepKey, Step> steps = new LinkedHashMap<>();
        for (int i = 0; i < operation.visits.size(); i++) {
            Visit visit = operation.visits.get(i);
            Map<StepKey, Integer> repeats = new HashMap<>();
            for (Call call : visit.calls()) {
                Operation callee = operations.of(call.callee());
                boolean awaited = !call.detached()
                        && unmarked.containsKey(callee)
                        && !timing.isLate(new Made(call, visit.length()));
                if (awaited || !callee.service.equals(Visit.NOWHERE)) {
                    int repeat = repeats.merge(new StepKey(callee, awaited, 0), 1, Integer::sum);
                    steps.computeIfAbsent(new StepKey(callee, awaited, repeat), none -> new Step(callee))
                            .add(i, call);
                }
            }
            if (steps.size() > MOST_STEPS) {
                throw new BadInput("'" + Notes.quote(operation.name) + "' at " + Notes.quote(operation.service)
                        + " makes more calls than the limit of " + MOST_STEPS + "; leave its traces out");
            }
        }
        return steps;
    }

    /** The delay before the calls to each operation: what their client spans took beyond the server's. */
    private static Map<Operation, TextTree> transits(List<Step> steps, List<Visit> callers) {
        double slack = TRANSIT_SLACK
                * callers.stream().mapToDouble(Visit::length).average().orElse(0);
        Map<Operation, List<Call>> calls = new HashMap<>();
        steps.forEach(step ->
                calls.computeIfAbsent(step.callee, none -> new ArrayList<>()).addAll(step.calls.values()));
        Map<Operation, TextTree> transits = new HashMap<>();
        calls.forEach((callee, made) -> {
            double[] times = made.stream().mapToDouble(Call::transit).toArray();
            if (Arrays.stream(times).sum()
                    > NEGLIGIBLE * made.stream().mapToDouble(Call::length).sum()) {
                transits.put(callee, TextTree.of("delay", FittedLaw.fit(times, slack)));
            }
        });
        return transits;
    }
}
