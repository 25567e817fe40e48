package io.lindley.internal.theory.network;

import static io.lindley.internal.theory.network.NumberAtStation.ALL;

import io.lindley.base.errors.Unreliable;
import io.lindley.internal.gate.ProductForm;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.internal.theory.service.Cached;
import io.lindley.internal.theory.service.Effort;
import io.lindley.internal.theory.service.MomentSeries;
import io.lindley.internal.theory.service.TimeLaw;
import io.lindley.model.Facility;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The steady state of a product form. Sources and stations are indices, and a source may be {@link NumberAtStation#ALL}. */
final class ProductSteadyState {
    private final ProductForm form;
    private final List<SourceModel> sources;
    private final List<Demands> demands;
    private final List<NumberAtStation> occupancies = new ArrayList<>();
    private final Effort effort = new Effort();

    /** By source, the requests that begin in a unit of time. */
    private final double[] rates;

    private final TimeLaw tandem;

    /** It is empty if requests do not end, or a queue grows without bound. */
    static Optional<ProductSteadyState> of(ProductForm form) {
        Network network = form.network();
        List<Demands> demands = network.sources().stream()
                .map(source -> Demands.of(network, source))
                .toList();
        if (!demands.stream().allMatch(Demands::ends)) {
            return Optional.empty();
        }
        for (int i = 0; i < network.stations().size(); i++) {
            double capacity = new StationFactor(network.stations().get(i).facility(), new Effort()).capacity();
            double load = Arrays.stream(openWork(network, demands, i)).sum() / capacity;
            if (load >= 1) {
                return Optional.empty();
            }
            if (load > 1 - 1e-8) {
                throw new Unreliable("a load is too near 1 for six digits");
            }
        }
        return Optional.of(new ProductSteadyState(form, demands));
    }

    private static double[] openWork(Network network, List<Demands> demands, int station) {
        return IntStream.range(0, demands.size())
                .mapToDouble(r ->
                        network.sources().get(r).rate() * demands.get(r).all().work()[station])
                .toArray();
    }

    private ProductSteadyState(ProductForm form, List<Demands> demands) {
        this.form = form;
        this.demands = demands;
        Network network = form.network();
        sources = network.sources();
        int[] users = sources.stream().mapToInt(SourceModel::users).toArray();
        ClosedUsers.requireFew(users);
        List<ClosedUsers.Place> places = new ArrayList<>();
        double[] delays = bySource(
                r -> sources.get(r).think().mean() + demands.get(r).all().delay());
        Cached<ClosedUsers> closed = new Cached<>(() -> new ClosedUsers(users, delays, places, effort));
        double[][] noUsers = new double[users.length + 1][];
        Arrays.fill(noUsers, new double[] {1});
        for (int i = 0; i < network.stations().size(); i++) {
            int station = i;
            double[] work = bySource(r -> users[r] > 0 ? demands.get(r).all().work()[station] : 0);
            int mostUsers = Arrays.stream(work).sum() > 0 ? Arrays.stream(users).sum() : 0;
            double[] open = openWork(network, demands, i);
            StationFactor factor = new StationFactor(facility(i), effort);
            Wide[] weights =
                    factor.coefficients(Arrays.stream(open).sum(), mostUsers + NumberAtStation.HIGHEST_MOMENT + 1);
            ClosedUsers.Place place = new ClosedUsers.Place(factor, weights, work);
            if (mostUsers > 0) {
                places.add(place);
            }
            occupancies.add(new NumberAtStation(
                    factor,
                    open,
                    weights,
                    new Cached<>(() -> mostUsers > 0 ? closed.get().lawsAt(place) : noUsers)));
        }
        rates = bySource(
                r -> users[r] > 0 ? closed.get().rate(r) : sources.get(r).rate());
        tandem = Tandem.sojourn(form, effort);
    }

    private Facility facility(int station) {
        return form.network().stations().get(station).facility();
    }

    private double[] bySource(IntToDoubleFunction value) {
        return IntStream.range(0, sources.size()).mapToDouble(value).toArray();
    }

    /** The sum of a request's mean amount of something, over the requests of a unit of time. */
    private double flow(int source, IntToDoubleFunction amount) {
        return (source == ALL ? IntStream.range(0, rates.length) : IntStream.of(source))
                .mapToDouble(r -> rates[r] * amount.applyAsDouble(r))
                .sum();
    }

    double throughput(int source) {
        return flow(source, r -> demands.get(r).odds().success());
    }

    double failureProbability(int source) {
        return flow(source, r -> demands.get(r).odds().failure()) / flow(source, r -> 1);
    }

    /** That of the requests that succeed. */
    TimeLaw sojourn(int source) {
        return tandem.orElse(TimeLaw.ofMean(() -> flow(source, this::timeIfSuccessful) / throughput(source)));
    }

    /** Little's law. Whatever their routes, a source's visits share a station's queue in proportion to their work. */
    private double timeIfSuccessful(int source) {
        Demands own = demands.get(source);
        double time = own.successful().delay();
        for (int i = 0; i < occupancies.size(); i++) {
            double work = own.successful().work()[i];
            time += work == 0
                    ? 0
                    : queueMoment(i, source, 1)
                            / rates[source]
                            * (work / own.all().work()[i]);
        }
        return time;
    }

    double throughput(int station, int source) {
        return flow(source, r -> demands.get(r).all().visits()[station]);
    }

    private double work(int station, int source) {
        return flow(source, r -> demands.get(r).all().work()[station]);
    }

    double queueMoment(int station, int source, int k) {
        return k > NumberAtStation.HIGHEST_MOMENT
                ? Double.NaN
                : occupancies.get(station).moment(source, k);
    }

    double queuePmf(int station, int source, int n) {
        if (work(station, source) == 0) {
            return n == 0 ? 1 : 0;
        }
        return occupancies.get(station).probability(source, n);
    }

    double utilisation(int station) {
        Facility facility = facility(station);
        if (facility.speeds().length == 0 || work(station, ALL) == 0) {
            return work(station, ALL) / facility.meanServers();
        }
        if (facility.queues() > 1) {
            return Double.NaN;
        }
        double held = 1;
        for (int n = 0; n < facility.servers(); n++) {
            held -= queuePmf(station, ALL, n) * (facility.servers() - n) / facility.servers();
        }
        if (held < 1e-6) {
            throw Approximation.tooFewDigits();
        }
        return held;
    }

    /** At one FCFS server in an open network, a visit finds a geometric number before it, so its stay is exponential. */
    double stayMoment(int station, int source, int k) {
        boolean exponential = form.isFirstCome(station)
                && facility(station).servers() == 1
                && sources.stream().allMatch(each -> each.users() == 0);
        if (k > 1 && !exponential) {
            return Double.NaN;
        }
        double mean = queueMoment(station, source, 1) / throughput(station, source);
        return MomentSeries.factorial(k) * StrictMath.pow(mean, k);
    }
}
