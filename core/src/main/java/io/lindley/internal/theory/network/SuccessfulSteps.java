package io.lindley.internal.theory.network;

import io.lindley.base.errors.Unreliable;
import io.lindley.internal.theory.network.Outcomes.Odds;
import io.lindley.internal.theory.network.StepCounts.Step;
import io.lindley.network.Calls;
import java.util.ArrayList;
import java.util.List;

/**
 * The steps of the requests that succeed, in a product form, averaged over all requests. Each run of an expression
 * has two weights: the probabilities that its request succeeds if the run succeeds, and if it fails. Summed over the
 * runs, they solve linear equations with two unknowns a root.
 */
final class SuccessfulSteps {
    private interface Listener {
        void taken(Calls step, double ifSuccess, double ifFailure);
    }

    private final Outcomes outcomes;

    private SuccessfulSteps(Outcomes outcomes) {
        this.outcomes = outcomes;
    }

    static List<Step> of(Routes routes, Outcomes outcomes) {
        SuccessfulSteps walker = new SuccessfulSteps(outcomes);
        LinearEquations equations = new LinearEquations(2 * routes.size());
        equations.addConstant(0, 1);
        for (int unknown = 0; unknown < 2 * routes.size(); unknown++) {
            int from = unknown;
            walker.walk(routes.root(from / 2), 1 - from % 2, from % 2, (step, ifSuccess, ifFailure) -> {
                if (step instanceof Calls.Visit visit) {
                    equations.add(2 * routes.nextRoot(visit), from, ifSuccess);
                    equations.add(2 * routes.nextRoot(visit) + 1, from, ifFailure);
                }
            });
        }
        double[] weights = equations.solve();
        if (!equations.isExact()) {
            throw new Unreliable("solving the traffic equations would take too long");
        }
        List<Step> steps = new ArrayList<>();
        for (int root = 0; root < routes.size(); root++) {
            walker.walk(
                    routes.root(root),
                    weights[2 * root],
                    weights[2 * root + 1],
                    (step, ifSuccess, ifFailure) ->
                            steps.add(new Step(step, average(outcomes.of(step), ifSuccess, ifFailure))));
        }
        return steps;
    }

    private static double average(Odds odds, double ifSuccess, double ifFailure) {
        return odds.success() * ifSuccess + odds.failure() * ifFailure;
    }

    private void walk(Calls calls, double ifSuccess, double ifFailure, Listener listener) {
        if (calls instanceof Calls.Choice choice) {
            for (int i = 0; i < choice.parts().size(); i++) {
                double chosen = choice.probabilities().get(i);
                walk(choice.parts().get(i), chosen * ifSuccess, chosen * ifFailure, listener);
            }
        } else if (calls instanceof Calls.InTurn turns) {
            walkInTurn(turns, ifSuccess, ifFailure, listener);
        } else {
            listener.taken(calls, ifSuccess, ifFailure);
        }
    }

    private void walkInTurn(Calls.InTurn turns, double ifSuccess, double ifFailure, Listener listener) {
        List<Odds> odds = turns.parts().stream().map(outcomes::of).toList();
        boolean seq = turns.whileSucceeding();
        double[] reached = new double[odds.size() + 1];
        reached[0] = 1;
        for (int i = 0; i < odds.size(); i++) {
            reached[i + 1] =
                    reached[i] * (seq ? odds.get(i).success() : odds.get(i).failure());
        }
        double goingOn = seq ? ifSuccess : ifFailure;
        for (int i = odds.size() - 1; i >= 0; i--) {
            double afterSuccess = seq ? goingOn : ifSuccess;
            double afterFailure = seq ? ifFailure : goingOn;
            walk(turns.parts().get(i), reached[i] * afterSuccess, reached[i] * afterFailure, listener);
            goingOn = average(odds.get(i), afterSuccess, afterFailure);
        }
    }
}
