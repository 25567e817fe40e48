package io.lindley.runner.spans;

import io.lindley.runner.spans.Visit.Call;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Groups the visits of one source's requests into operations, each of which gets a law and calls. The commonest one at
 * a service is its station's own. Any other is written out where it is called, so one that calls itself, or whose text
 * would be too long, is pooled with the commonest.
 */
final class Operations {
    private static final int MOST_AT_A_SERVICE = 30;
    private static final int MOST_NESTED = 8;
    private static final int MOST_NESTED_CALLS = 300;

    /** Visits that the model treats alike. */
    static final class Operation {
        final String service;
        final String name;
        final List<Visit> visits = new ArrayList<>();

        Operation(String service, String name) {
            this.service = service;
            this.name = name;
        }
    }

    private record Key(String service, String name, int band, boolean isRoot) {}

    private record Extent(int depth, long calls) {}

    private final IdentityHashMap<Visit, Operation> ofVisit = new IdentityHashMap<>();
    private final Map<String, Operation> usual = new LinkedHashMap<>();
    private final Map<Operation, Extent> extents = new HashMap<>();
    private final Set<Operation> pooled = new LinkedHashSet<>();

    /** The root visits come in bands, which share no operation. Nor does a root share one with a visit below it. */
    Operations(List<List<Visit>> bands) {
        Map<Key, Operation> all = new LinkedHashMap<>();
        for (int band = 0; band < bands.size(); band++) {
            for (Visit root : bands.get(band)) {
                boolean isRoot = true;
                for (Visit visit : root.withCallees()) {
                    Operation operation = all.computeIfAbsent(
                            new Key(visit.service(), visit.operation(), band, isRoot),
                            key -> new Operation(key.service, key.name));
                    operation.visits.add(visit);
                    ofVisit.put(visit, operation);
                    isRoot = false;
                }
            }
        }
        List<Operation> ranked = all.values().stream()
                .sorted(Comparator.comparingInt(operation -> -operation.visits.size()))
                .toList();
        Map<String, Integer> counts = new HashMap<>();
        for (Operation operation : ranked) {
            usual.putIfAbsent(operation.service, operation);
            if (counts.merge(operation.service, 1, Integer::sum) > MOST_AT_A_SERVICE * bands.size()) {
                pooled.add(operation);
            }
        }
        ranked.forEach(operation -> extent(operation, new HashSet<>()));
        for (Operation operation : pooled) {
            Operation commonest = usual(operation.service);
            commonest.visits.addAll(operation.visits);
            operation.visits.forEach(visit -> ofVisit.put(visit, commonest));
        }
    }

    /** How much text a call of this operation stands for. It pools the operation if that is too much. */
    private Extent extent(Operation operation, Set<Operation> callers) {
        if (callers.contains(operation) || (callers.size() > MOST_NESTED && !isUsual(operation))) {
            pooled.add(operation);
        }
        if (isUsual(operation) || pooled.contains(operation)) {
            return new Extent(0, 0);
        }
        Extent known = extents.get(operation);
        if (known != null) {
            return known;
        }
        Map<Operation, Integer> mostCalls = new LinkedHashMap<>();
        for (Visit visit : operation.visits) {
            Map<Operation, Integer> calls = new HashMap<>();
            for (Call call : visit.calls()) {
                Operation callee = of(call.callee());
                mostCalls.merge(callee, calls.merge(callee, 1, Integer::sum), Math::max);
            }
        }
        callers.add(operation);
        int depth = 0;
        long calls = 0;
        for (Map.Entry<Operation, Integer> callee : mostCalls.entrySet()) {
            Extent inner = extent(callee.getKey(), callers);
            depth = Math.max(depth, inner.depth);
            calls += callee.getValue() * (1 + inner.calls);
        }
        callers.remove(operation);
        if (depth >= MOST_NESTED || calls > MOST_NESTED_CALLS) {
            pooled.add(operation);
            return new Extent(0, 0);
        }
        extents.put(operation, new Extent(depth + 1, calls));
        return new Extent(depth + 1, calls);
    }

    Operation of(Visit visit) {
        return Objects.requireNonNull(ofVisit.get(visit));
    }

    boolean isUsual(Operation operation) {
        return operation.equals(usual.get(operation.service));
    }

    /** Whether the commonest operation of a service makes any calls. */
    boolean usuallyCalls(String service) {
        return usual(service).visits.stream().anyMatch(visit -> !visit.calls().isEmpty());
    }

    /** The commonest operation of a service. */
    Operation usual(String service) {
        return Objects.requireNonNull(usual.get(service));
    }
}
