package io.lindley.internal.theory.network;

import io.lindley.base.errors.Unreliable;
import io.lindley.internal.theory.network.Outcomes.Odds;
import io.lindley.internal.theory.network.StepCounts.Step;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import java.util.Arrays;
import java.util.List;

/** What one request of a source asks of a product form, on average. */
record Demands(Odds odds, Totals all, Totals successful) {
    /** The visits and the work by station, and the time in delays. */
    record Totals(double[] visits, double[] work, double delay) {}

    static Demands of(Network network, SourceModel source) {
        Routes routes = new Routes(network, source);
        Outcomes outcomes = new Outcomes(routes);
        StepCounts steps = new StepCounts(routes, outcomes, StepCounts.Assumption.SURE);
        if (!outcomes.isSettled() || !steps.isExact()) {
            throw new Unreliable("solving the traffic equations would take too long");
        }
        Totals all = totals(routes, steps.list());
        Odds odds = outcomes.ofRequest();
        return new Demands(odds, all, odds.failure() == 0 ? all : totals(routes, SuccessfulSteps.of(routes, outcomes)));
    }

    private static Totals totals(Routes routes, List<Step> steps) {
        Network network = routes.network();
        double[] visits = new double[network.stations().size()];
        double[] work = new double[visits.length];
        double delay = 0;
        for (Step step : steps) {
            if (step.calls() instanceof Calls.Visit visit) {
                int station = network.indexOf(visit.station());
                visits[station] += step.count();
                work[station] +=
                        step.count() * network.serviceOf(visit, routes.source()).mean();
            } else if (step.calls() instanceof Calls.Delay wait) {
                delay += step.count() * wait.law().mean();
            }
        }
        return new Totals(visits, work, delay);
    }

    /** Whether a request ends, after a number of visits that has a mean. Near 1e9 visits, rounding takes six digits. */
    boolean ends() {
        return odds.success() + odds.failure() > 1 - 1e-9
                && Arrays.stream(all.visits).allMatch(visits -> visits < 1e9);
    }
}
