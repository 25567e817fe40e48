package io.lindley.internal.theory.network;

import static io.lindley.internal.theory.network.LinearEquations.times;

import io.lindley.internal.theory.network.Outcomes.Odds;
import io.lindley.network.Calls;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjDoubleConsumer;

/** The mean number of times that one request takes each visit and each delay: the solution of its traffic equations. */
final class StepCounts {
    /** What is assumed where the queues decide. */
    enum Assumption {
        /** Nothing. Only those steps count that are sure to be taken, and not cancelled. */
        SURE,
        /** Every visit is served, and no timeout fires. */
        CALM,
        /** Every visit is served, but every try and every fallback that the queues can bring about is used. */
        STORM
    }

    /** A visit or a delay, and how often it is taken. */
    record Step(Calls calls, double count) {}

    private final Routes routes;
    private final Outcomes outcomes;
    private final Assumption assumption;
    private final List<Step> steps = new ArrayList<>();
    private final boolean exact;

    StepCounts(Routes routes, Outcomes outcomes, Assumption assumption) {
        this.routes = routes;
        this.outcomes = outcomes;
        this.assumption = assumption;
        LinearEquations equations = new LinearEquations(routes.size());
        equations.addConstant(0, 1);
        for (int root = 0; root < routes.size(); root++) {
            int from = root;
            walk(routes.root(root), 1, false, (calls, count) -> {
                if (calls instanceof Calls.Visit visit && isServed(visit)) {
                    equations.add(routes.callsRoot(visit), from, visit.ownCalls() == null ? count : 0);
                    equations.add(routes.nextRoot(visit), from, times(count, success(outcomes.ofCalls(visit))));
                }
            });
        }
        double[] runs = equations.solve();
        exact = equations.isExact();
        for (int root = 0; root < routes.size(); root++) {
            walk(routes.root(root), runs[root], false, (calls, count) -> steps.add(new Step(calls, count)));
        }
    }

    List<Step> list() {
        return steps;
    }

    /** Whether the equations were solved. If not, the counts are too low. */
    boolean isExact() {
        return exact;
    }

    private boolean isServed(Calls.Visit visit) {
        return assumption != Assumption.SURE || !routes.mayGoUnserved(visit);
    }

    private double success(Odds odds) {
        return assumption == Assumption.SURE ? odds.success() : 1 - odds.failure();
    }

    private double failure(Odds odds) {
        return assumption == Assumption.STORM ? 1 - odds.success() : odds.failure();
    }

    /** With {@code cutShort}, the expression may be ended at any moment, so only its first steps are sure. */
    private void walk(Calls calls, double count, boolean cutShort, ObjDoubleConsumer<Calls> taken) {
        if (count == 0) {
            return;
        }
        if (calls instanceof Calls.Visit visit) {
            taken.accept(visit, count);
            visit.parts().forEach(own -> walk(own, isServed(visit) ? count : 0, false, taken));
        } else if (calls instanceof Calls.Delay) {
            taken.accept(calls, count);
        } else if (calls instanceof Calls.InTurn turns) {
            double reached = count;
            for (Calls part : turns.parts()) {
                walk(part, reached, cutShort, taken);
                Odds odds = outcomes.of(part);
                reached = cutShort ? 0 : times(reached, turns.whileSucceeding() ? success(odds) : failure(odds));
            }
        } else if (calls instanceof Calls.Choice choice) {
            for (int i = 0; i < choice.parts().size(); i++) {
                walk(choice.parts().get(i), times(count, choice.probabilities().get(i)), cutShort, taken);
            }
        } else {
            boolean endsEarly = cutShort || mayEndEarly(calls);
            if (!(endsEarly && calls.cancels())) {
                double copies = calls instanceof Calls.Spread spread
                        ? routes.network().widthOf(spread)
                        : calls instanceof Calls.Try attempt && !cutShort ? tries(attempt) : 1;
                for (Calls part : calls.parts()) {
                    walk(part, count * copies, endsEarly && assumption == Assumption.SURE, taken);
                }
            }
        }
    }

    /** Whether a try, or parts that run at once, may end while a part is unfinished. */
    private boolean mayEndEarly(Calls calls) {
        if (calls instanceof Calls.Try attempt) {
            return attempt.timeoutLaw() != null;
        }
        return !waitsForAll(calls, routes, outcomes);
    }

    /** Whether parts that run at once are all needed, and none can fail. */
    static boolean waitsForAll(Calls calls, Routes routes, Outcomes outcomes) {
        int parts = calls instanceof Calls.Spread spread
                ? routes.network().widthOf(spread)
                : calls.parts().size();
        int needed = calls instanceof Calls.Spread spread ? spread.needed() : ((Calls.AtOnce) calls).needed();
        return parts == 1
                || ((needed == 0 || needed == parts) && outcomes.of(calls).success() == 1);
    }

    /** The mean number of tries. In the long run a budget allows as many retries as it gains tokens. */
    private double tries(Calls.Try attempt) {
        double failure = failure(outcomes.ofOneTry(attempt));
        int most = attempt.mostTries();
        double tries = failure == 1 ? most : (1 - StrictMath.pow(failure, most)) / (1 - failure);
        Calls.RetryBudget budget = attempt.retryBudget();
        if (budget == null) {
            return tries;
        }
        return assumption == Assumption.SURE ? 1 : Math.min(tries, 1 + Math.min(budget.share(), budget.burst()));
    }
}
