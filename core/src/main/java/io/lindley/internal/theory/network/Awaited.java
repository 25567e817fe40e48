package io.lindley.internal.theory.network;

import io.lindley.network.Calls;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** The visits and delays that some expressions wait for, directly or through the stations that they visit. */
final class Awaited {
    private final Routes routes;
    private final List<Calls> steps = new ArrayList<>();
    private final IdentityHashMap<Calls, Double> timeouts = new IdentityHashMap<>();
    private final Map<Integer, Double> timeoutsOfRoots = new HashMap<>();
    private final Deque<Integer> pending = new ArrayDeque<>();

    /** @param mostRoots how many of the stations' own expressions are followed, the nearest first */
    Awaited(Routes routes, List<Calls> expressions, int mostRoots) {
        this.routes = routes;
        expressions.forEach(calls -> walk(calls, Double.POSITIVE_INFINITY));
        for (int followed = 0; followed < mostRoots && !pending.isEmpty(); followed++) {
            int root = pending.remove();
            walk(routes.root(root), timeoutsOfRoots.getOrDefault(root, 0.0));
        }
    }

    List<Calls> steps() {
        return steps;
    }

    /** About the longest that a step is waited for: infinite with no timeout, and 0 if another part can stand in for it. */
    double timeout(Calls step) {
        return timeouts.getOrDefault(step, 0.0);
    }

    private void walk(Calls calls, double timeout) {
        if (!(timeout > 0)) {
            return;
        }
        if (calls instanceof Calls.Visit || calls instanceof Calls.Delay) {
            if (!timeouts.containsKey(calls)) {
                steps.add(calls);
            }
            timeouts.merge(calls, timeout, Math::max);
        }
        if (calls instanceof Calls.Visit visit) {
            follow(routes.callsRoot(visit), visit.ownCalls() == null ? timeout : 0);
            follow(routes.nextRoot(visit), timeout);
        }
        calls.parts().forEach(part -> walk(part, Math.min(timeout, timeoutOfParts(calls))));
    }

    private void follow(int root, double timeout) {
        if (timeout > timeoutsOfRoots.getOrDefault(root, 0.0)) {
            timeoutsOfRoots.put(root, timeout);
            pending.add(root);
        }
    }

    private double timeoutOfParts(Calls calls) {
        if (calls instanceof Calls.Try attempt && attempt.timeoutLaw() != null) {
            return attempt.timeoutLaw().mean();
        }
        boolean hedged = calls instanceof Calls.Spread spread
                ? spread.needed() > 0 && spread.needed() < routes.network().widthOf(spread)
                : calls instanceof Calls.AtOnce parts
                        && parts.needed() < parts.parts().size();
        return hedged ? 0 : Double.POSITIVE_INFINITY;
    }
}
