package io.lindley.internal.theory.network;

import io.lindley.network.Calls;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * The probability that an expression's own draws make it sure to succeed, or sure to fail, whatever the queues hold.
 * The two sum to 1 where nothing is lost, gives up or times out. Loops are iterated from below, so each is a lower bound.
 */
final class Outcomes {
    private static final long STEPS = 10_000_000;

    /** Lower bounds on the probabilities of the two outcomes. */
    record Odds(double success, double failure) {
        static final Odds SUCCESS = new Odds(1, 0);
        static final Odds UNKNOWN = new Odds(0, 0);

        Odds reversed() {
            return new Odds(failure, success);
        }

        /** Of this and an independent other, which must both succeed. */
        Odds and(Odds other) {
            return new Odds(success * other.success, failure + (1 - failure) * other.failure);
        }

        Odds or(Odds other) {
            return reversed().and(other.reversed()).reversed();
        }

        /** Of independent copies, which must all succeed. */
        Odds allOf(int copies) {
            return new Odds(StrictMath.pow(success, copies), -StrictMath.expm1(copies * StrictMath.log1p(-failure)));
        }

        Odds anyOf(int copies) {
            return reversed().allOf(copies).reversed();
        }
    }

    private final Routes routes;
    private final Odds[] ofRoots;
    private final boolean settled;
    private long steps;

    Outcomes(Routes routes) {
        this.routes = routes;
        ofRoots = new Odds[routes.size()];
        Arrays.fill(ofRoots, Odds.SUCCESS);
        int[] fallible = forgetThoseThatMayFail();
        long mostSteps = STEPS / routes.network().sources().size();
        boolean changed = true;
        while (changed && steps < mostSteps) {
            changed = false;
            for (int root : fallible) {
                Odds revised = of(routes.root(root));
                changed |= revised.success > ofRoots[root].success || revised.failure > ofRoots[root].failure;
                ofRoots[root] = revised;
            }
        }
        settled = !changed;
    }

    /** Whether the iteration came to its end. */
    boolean isSettled() {
        return settled;
    }

    /** Marks the roots from which a failure can be reached as unknown, and lists them, the nearest to one first. */
    private int[] forgetThoseThatMayFail() {
        List<List<Integer>> callers = new ArrayList<>();
        Arrays.stream(ofRoots).forEach(root -> callers.add(new ArrayList<>()));
        Deque<Integer> left = new ArrayDeque<>();
        for (int root = routes.size() - 1; root >= 0; root--) {
            for (Calls calls : routes.root(root).withAllInside()) {
                if (calls instanceof Calls.Visit visit) {
                    callers.get(routes.callsRoot(visit)).add(root);
                    callers.get(routes.nextRoot(visit)).add(root);
                }
                if (calls.equals(Calls.FAIL)
                        || (calls instanceof Calls.Visit visit && routes.mayGoUnserved(visit))
                        || (calls instanceof Calls.Try attempt && attempt.timeoutLaw() != null)) {
                    left.add(root);
                }
            }
        }
        List<Integer> fallible = new ArrayList<>();
        while (!left.isEmpty()) {
            int root = left.remove();
            if (ofRoots[root].success == 1) {
                ofRoots[root] = Odds.UNKNOWN;
                fallible.add(root);
                left.addAll(callers.get(root));
            }
        }
        return fallible.stream().mapToInt(root -> root).toArray();
    }

    /** Those of a whole request. */
    Odds ofRequest() {
        return ofRoots[0];
    }

    /** Those of what a visit does while it holds its server. */
    Odds ofCalls(Calls.Visit visit) {
        Calls own = visit.ownCalls();
        return own == null ? ofRoots[routes.callsRoot(visit)] : of(own);
    }

    Odds of(Calls calls) {
        steps++;
        if (calls instanceof Calls.Visit visit) {
            Odds served = ofCalls(visit).and(ofRoots[routes.nextRoot(visit)]);
            return routes.mayGoUnserved(visit) ? new Odds(0, served.failure) : served;
        }
        if (calls instanceof Calls.InTurn turns) {
            return ofSeveral(turns.parts(), turns.whileSucceeding());
        }
        if (calls instanceof Calls.Choice choice) {
            return ofChoice(choice);
        }
        if (calls instanceof Calls.Try attempt) {
            Odds once = ofOneTry(attempt);
            Odds all = once.anyOf(attempt.mostTries());
            return attempt.retryBudget() == null ? all : new Odds(once.success, all.failure);
        }
        if (calls instanceof Calls.AtOnce atOnce) {
            List<Odds> parts = atOnce.parts().stream().map(this::of).toList();
            return quorum(
                    parts.stream().reduce(Odds::and).orElseThrow(),
                    parts.stream().reduce(Odds::or).orElseThrow(),
                    atOnce.needed(),
                    parts.size());
        }
        if (calls instanceof Calls.Spread spread) {
            int width = routes.network().widthOf(spread);
            Odds each = of(spread.visit());
            return quorum(each.allOf(width), each.anyOf(width), spread.needed() == 0 ? width : spread.needed(), width);
        }
        return Odds.SUCCESS;
    }

    Odds ofOneTry(Calls.Try attempt) {
        Odds part = of(attempt.part());
        return attempt.timeoutLaw() == null ? part : new Odds(0, part.failure);
    }

    /** A need between one and all is met if all succeed, and is missed if all fail. */
    private static Odds quorum(Odds all, Odds any, int needed, int parts) {
        return needed == parts ? all : needed == 1 ? any : new Odds(all.success, any.failure);
    }

    private Odds ofSeveral(List<Calls> parts, boolean allNeeded) {
        Odds whole = allNeeded ? Odds.SUCCESS : Odds.SUCCESS.reversed();
        for (Calls part : parts) {
            whole = allNeeded ? whole.and(of(part)) : whole.or(of(part));
        }
        return whole;
    }

    private Odds ofChoice(Calls.Choice choice) {
        double success = choice.leftOver();
        double failure = 0;
        double total = success;
        for (int i = 0; i < choice.parts().size(); i++) {
            Odds part = of(choice.parts().get(i));
            double weight = choice.probabilities().get(i);
            success += weight * part.success;
            failure += weight * part.failure;
            total += weight;
        }
        return new Odds(success / total, failure / total);
    }
}
