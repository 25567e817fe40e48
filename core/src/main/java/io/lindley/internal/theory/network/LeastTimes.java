package io.lindley.internal.theory.network;

import static io.lindley.internal.theory.network.LinearEquations.times;

import io.lindley.internal.theory.network.Outcomes.Odds;
import io.lindley.model.Facility;
import io.lindley.network.Calls;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Lower bounds on the mean times that calls take, from the services and delays that they are sure to wait for. */
final class LeastTimes {
    /** Each round picks the longest of the parts that run at once, by the times of the round before. */
    private static final int MOST_ROUNDS = 4;

    private final Routes routes;
    private final Outcomes outcomes;
    private double[] ofRoots;

    /** A time of its own, and multiples of the times of roots. */
    private final class Sum {
        private final Map<Integer, Double> roots = new HashMap<>();
        private double own;

        Sum plus(double factor, Sum other) {
            own += times(factor, other.own);
            other.roots.forEach((root, count) -> roots.merge(root, times(factor, count), Double::sum));
            return this;
        }

        double value() {
            double value = own;
            for (Map.Entry<Integer, Double> root : roots.entrySet()) {
                value += times(root.getValue(), ofRoots[root.getKey()]);
            }
            return value;
        }
    }

    LeastTimes(Routes routes, Outcomes outcomes) {
        this.routes = routes;
        this.outcomes = outcomes;
        ofRoots = new double[routes.size()];
        boolean forks = routes.network().expressions().anyMatch(calls -> calls instanceof Calls.AtOnce);
        for (int round = 0; round < (forks ? MOST_ROUNDS : 1); round++) {
            LinearEquations equations = new LinearEquations(routes.size());
            for (int root = 0; root < routes.size(); root++) {
                int row = root;
                Sum sum = sum(routes.root(root));
                equations.addConstant(row, sum.own);
                sum.roots.forEach((column, count) -> equations.add(row, column, count));
            }
            ofRoots = equations.solve();
        }
    }

    /** The time for which a visit holds its server after its service. */
    double ofCalls(Calls.Visit visit) {
        return callsOf(visit).value();
    }

    private Sum root(int number) {
        Sum sum = new Sum();
        sum.roots.put(number, 1.0);
        return sum;
    }

    private Sum callsOf(Calls.Visit visit) {
        Calls own = visit.ownCalls();
        return own == null ? root(routes.callsRoot(visit)) : sum(own);
    }

    private Sum sum(Calls calls) {
        Sum sum = new Sum();
        if (calls instanceof Calls.Visit visit) {
            return routes.mayGoUnserved(visit) ? sum : served(visit);
        } else if (calls instanceof Calls.Delay delay) {
            sum.own = delay.law().mean();
        } else if (calls instanceof Calls.InTurn turns) {
            double reached = 1;
            for (Calls part : turns.parts()) {
                sum.plus(reached, sum(part));
                Odds odds = outcomes.of(part);
                reached *= turns.whileSucceeding() ? odds.success() : odds.failure();
            }
        } else if (calls instanceof Calls.Choice choice) {
            for (int i = 0; i < choice.parts().size(); i++) {
                sum.plus(choice.probabilities().get(i), sum(choice.parts().get(i)));
            }
        } else if (calls instanceof Calls.Try attempt) {
            return attempt.timeoutLaw() == null ? sum(attempt.part()) : sum;
        } else if (StepCounts.waitsForAll(calls, routes, outcomes)) {
            for (Calls part : calls.parts()) {
                Sum other = sum(part);
                sum = other.value() >= sum.value() ? other : sum;
            }
        }
        return sum;
    }

    private Sum served(Calls.Visit visit) {
        Facility facility = routes.network().stationOf(visit).facility();
        Sum sum = callsOf(visit).plus(outcomes.ofCalls(visit).success(), root(routes.nextRoot(visit)));
        // One who is served together with others has the service time of another.
        if (facility.together() == 1) {
            sum.own += routes.network().serviceOf(visit, routes.source()).mean()
                    / Arrays.stream(facility.speeds()).max().orElse(1);
        }
        return sum;
    }
}
