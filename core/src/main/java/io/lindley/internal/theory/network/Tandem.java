package io.lindley.internal.theory.network;

import io.lindley.internal.gate.ProductForm;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.Effort;
import io.lindley.internal.theory.service.MomentSeries;
import io.lindley.internal.theory.service.TimeLaw;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The sojourn in a line of exponential FCFS stations, with several servers only at the first. The stays are independent
 * (Reich 1957; Burke 1969), so the sojourn is a sum of exponential phases. The first phase is the wait at the first
 * station, which a request may skip.
 */
final class Tandem {
    private final double[] rates;
    private final double waiting;
    private final Effort effort;

    private Tandem(double[] rates, double waiting, Effort effort) {
        this.rates = rates;
        this.waiting = waiting;
        this.effort = effort;
    }

    /** The law in a stable network, if all its sources are open and take the same such line. */
    static TimeLaw sojourn(ProductForm form, Effort effort) {
        Network network = form.network();
        List<Map.Entry<Integer, Double>> line = line(network, network.sources().get(0));
        if (line.isEmpty()
                || network.sources().stream()
                        .anyMatch(source ->
                                source.users() > 0 || !line(network, source).equals(line))) {
            return TimeLaw.UNKNOWN;
        }
        double arrivals =
                network.sources().stream().mapToDouble(SourceModel::rate).sum();
        double[] rates = new double[line.size() + 1];
        double waiting = 0;
        for (int i = 0; i < line.size(); i++) {
            int station = line.get(i).getKey();
            int servers = network.stations().get(station).facility().servers();
            double mean = line.get(i).getValue();
            if (!form.isFirstCome(station) || mean == 0 || (i > 0 && servers > 1)) {
                return TimeLaw.UNKNOWN;
            }
            rates[i + 1] = 1 / mean - (i == 0 ? 0 : arrivals);
            if (i == 0) {
                rates[0] = servers / mean - arrivals;
                waiting = erlangDelay(servers, arrivals * mean);
            }
        }
        Tandem tandem = new Tandem(rates, waiting, effort);
        return TimeLaw.withSlowTail(tandem::moment, tandem::tail);
    }

    /** The stations in order, with their mean services. It is empty unless the route is fixed and repeats none. */
    private static List<Map.Entry<Integer, Double>> line(Network network, SourceModel source) {
        Map<Integer, Double> line = new LinkedHashMap<>();
        Deque<Calls> left = new ArrayDeque<>(List.of(source.calls()));
        while (!left.isEmpty()) {
            Calls calls = left.pop();
            if (calls instanceof Calls.Visit visit && !line.containsKey(network.indexOf(visit.station()))) {
                line.put(
                        network.indexOf(visit.station()),
                        network.serviceOf(visit, source).mean());
                left.push(network.nextOf(visit, source));
            } else if (calls instanceof Calls.InTurn turns && turns.whileSucceeding()) {
                for (int i = turns.parts().size() - 1; i >= 0; i--) {
                    left.push(turns.parts().get(i));
                }
            } else {
                return List.of();
            }
        }
        return List.copyOf(line.entrySet());
    }

    private static double erlangDelay(int servers, double offered) {
        double loss = 1;
        for (int n = 1; n <= servers && loss > 0; n++) {
            loss = offered * loss / (n + offered * loss);
        }
        return servers * loss / (servers - offered * (1 - loss));
    }

    private double moment(int k) {
        double[] series = MomentSeries.one(k);
        for (int j = 1; j <= k; j++) {
            series[j] = (j == 1 ? waiting : series[j - 1]) / rates[0];
        }
        for (int i = 1; i < rates.length; i++) {
            for (int j = 1; j <= k; j++) {
                series[j] += series[j - 1] / rates[i];
            }
        }
        return MomentSeries.lastMoment(series);
    }

    /** By uniformisation (Jensen 1953), whose terms are positive even where rates are equal or close. */
    private Approximation tail(double x) {
        double fastest = Arrays.stream(rates).max().orElseThrow();
        double steps = fastest * x;
        effort.spend((steps + 10 * Math.sqrt(steps) + 30) * (2 * Wide.COST + 3 * rates.length));
        double[] inPhase = new double[rates.length];
        inPhase[0] = waiting;
        inPhase[1] = 1 - waiting;
        Wide poisson = Wide.exp(-steps);
        double tail = 0;
        for (int step = 1; ; step++) {
            double unfinished = 0;
            double entering = 0;
            for (int i = 0; i < rates.length; i++) {
                unfinished += inPhase[i];
                double leaving = inPhase[i] * (rates[i] / fastest);
                inPhase[i] = inPhase[i] - leaving + entering;
                inPhase[i] = inPhase[i] < 1e-300 ? 0 : inPhase[i];
                entering = leaving;
            }
            double term = poisson.over(Wide.ONE) * unfinished;
            tail += term;
            if (step > steps && term * steps <= 1e-14 * tail * (step - steps)) {
                return Approximation.positive(tail, 1e-13 + 1e-15 * step);
            }
            poisson = poisson.times(steps / step);
        }
    }
}
