package io.lindley.internal.gate;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.model.Discipline.Kind;
import io.lindley.model.Dispatch;
import io.lindley.model.Facility;
import io.lindley.model.QueueModel;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A network whose steady state, if it has one, is a product over its queues (Jackson 1957; Baskett, Chandy, Muntz and
 * Palacios 1975; Kelly 1979). Its open sources are Poisson. A request is in one place at a time, and its route does not
 * depend on the queues. Each queue is symmetric, or serves by position and has one exponential law.
 *
 * <p>Sources, stations and visits are built anew from the parts that are granted, so any other part closes the gate.
 */
public final class ProductForm {
    private static final Set<Kind> BY_POSITION =
            Set.of(Kind.FCFS, Kind.LCFS, Kind.RANDOM, Kind.LIFO, Kind.PS, Kind.LIMITED_PS, Kind.WEIGHTED);

    private static final Set<Kind> LAST_FIRST = Set.of(Kind.LCFS, Kind.LIFO, Kind.WEIGHTED);

    private final Network network;

    private ProductForm(Network network) {
        this.network = network;
    }

    /** The valid network as such a one, if it is. */
    public static Optional<ProductForm> of(Network network) {
        boolean granted = network.sources().stream().allMatch(ProductForm::isGranted)
                && network.stations().stream().allMatch(ProductForm::isGranted)
                && network.expressions().allMatch(ProductForm::isGranted)
                && lawsFit(network)
                && usersMix(network);
        return granted ? Optional.of(new ProductForm(network)) : Optional.empty();
    }

    private static boolean isGranted(SourceModel source) {
        SourceModel plain = Network.source(source.name()).calls(source.calls());
        if (source.users() > 0) {
            plain = plain.users(source.users()).think(source.think());
        } else if (source.arrivals().orElseThrow().gaps().orElse(null) instanceof Exponential gaps) {
            plain = plain.arrivals(gaps);
        }
        return plain.toString().equals(source.toString());
    }

    private static boolean isGranted(StationModel station) {
        Facility given = station.facility();
        Facility facility = Facility.of(given.discipline(), 1);
        facility = given.replicas() > 0 ? facility.withReplicas(given.replicas()) : facility;
        facility = given.isDispatched() ? facility.with(Dispatch.RANDOM) : facility;
        facility = facility.withServers(given.servers());
        if (given.speeds().length > 0 && given.servers() < QueueModel.UNLIMITED) {
            facility = facility.withSpeeds(given.speeds());
        }
        StationModel plain = Network.station(station.name())
                .facility(facility)
                .service(station.service().usual())
                .next(station.next().usual());
        for (String source : station.service().named().keySet()) {
            plain = plain.service(source, station.service().forSource(source));
        }
        for (String source : station.next().named().keySet()) {
            plain = plain.next(source, station.next().forSource(source));
        }
        return plain.toString().equals(station.toString());
    }

    private static boolean isGranted(Calls calls) {
        return calls instanceof Calls.Visit visit
                ? visit.equals(new Calls.Visit(visit.station(), visit.ownService(), null))
                : calls instanceof Calls.Delay || calls instanceof Calls.InTurn || calls instanceof Calls.Choice;
    }

    private static boolean lawsFit(Network network) {
        List<Set<Distribution>> served = new ArrayList<>();
        network.stations().forEach(station -> served.add(new HashSet<>()));
        long users = network.sources().stream().mapToLong(SourceModel::users).sum();
        for (SourceModel source : network.sources()) {
            List<Distribution> laws = new ArrayList<>(List.of(source.think()));
            for (Calls calls : reachedBy(source, network)) {
                if (calls instanceof Calls.Visit visit) {
                    laws.add(network.serviceOf(visit, source));
                    served.get(network.indexOf(visit.station())).add(network.serviceOf(visit, source));
                } else if (calls instanceof Calls.Delay delay) {
                    laws.add(delay.law());
                }
            }
            // Users start together, and with no continuous time among their laws they may stay in step for ever.
            boolean inStep = source.users() > 0 && users > 1 && laws.stream().noneMatch(Distribution::isContinuous);
            if (inStep || laws.stream().anyMatch(law -> Double.isInfinite(law.mean()))) {
                return false;
            }
        }
        return IntStream.range(0, served.size())
                .allMatch(i -> fits(network.stations().get(i).facility(), served.get(i)));
    }

    /**
     * Whether closed users can come to every order. Otherwise the steady state depends on the start, and is not the product.
     * Users who never leave a station keep the bottom of its stack for ever, and users of two sources who go in single
     * file through the same stations keep their order.
     */
    private static boolean usersMix(Network network) {
        Set<Set<StationModel>> files = new HashSet<>();
        long users = network.sources().stream().mapToLong(SourceModel::users).sum();
        for (SourceModel source : network.sources()) {
            List<Calls> reached = source.users() == 0 || users == 1 ? List.of() : reachedBy(source, network);
            Set<StationModel> stations = reached.stream()
                    .flatMap(calls -> calls instanceof Calls.Visit visit
                                    && network.serviceOf(visit, source).mean() > 0
                            ? Stream.of(network.stationOf(visit))
                            : Stream.empty())
                    .collect(Collectors.toSet());
            boolean leaves = source.think().mean() > 0
                    || reached.stream()
                            .anyMatch(calls -> calls instanceof Calls.Delay delay
                                    && delay.law().mean() > 0);
            if (leaves || stations.isEmpty()) {
                continue;
            }
            boolean stacked = stations.size() == 1 && stations.stream().anyMatch(ProductForm::stacks);
            boolean inFile = stations.stream().allMatch(ProductForm::keepsOrder)
                    && reached.stream().noneMatch(Calls.Choice.class::isInstance);
            if (stacked || (inFile && stations.size() > 1 && !files.add(stations))) {
                return false;
            }
        }
        return true;
    }

    private static boolean stacks(StationModel station) {
        return LAST_FIRST.contains(station.facility().discipline().kind())
                && station.facility().servers() < QueueModel.UNLIMITED;
    }

    private static boolean keepsOrder(StationModel station) {
        Facility facility = station.facility();
        return facility.servers() == 1
                && facility.queues() == 1
                && !Set.of(Kind.PS, Kind.RANDOM).contains(facility.discipline().kind());
    }

    /** The expressions that a source's requests come to with a probability above 0. */
    private static List<Calls> reachedBy(SourceModel source, Network network) {
        List<Calls> reached = new ArrayList<>(List.of(source.calls()));
        Set<String> stations = new HashSet<>();
        for (int i = 0; i < reached.size(); i++) {
            Calls calls = reached.get(i);
            if (calls instanceof Calls.Visit visit && stations.add(visit.station())) {
                reached.add(network.nextOf(visit, source));
            }
            IntStream.range(0, calls.parts().size())
                    .filter(j -> !(calls instanceof Calls.Choice choice)
                            || choice.probabilities().get(j) > 0)
                    .forEach(j -> reached.add(calls.parts().get(j)));
        }
        return reached;
    }

    private static boolean fits(Facility facility, Set<Distribution> laws) {
        Kind kind = facility.discipline().kind();
        int servers = facility.serversOfQueue();
        boolean symmetric = servers == QueueModel.UNLIMITED
                ? kind != Kind.LIMITED_PS
                : kind == Kind.PS || (servers == 1 && facility.discipline().isSymmetric());
        double mean = laws.stream().mapToDouble(Distribution::mean).max().orElse(0);
        boolean oneExponential =
                laws.stream().allMatch(law -> law instanceof Exponential && law.mean() >= mean * (1 - 1e-15));
        return symmetric || mean == 0 || (oneExponential && BY_POSITION.contains(kind));
    }

    public Network network() {
        return network;
    }

    /** Whether a station is one FCFS queue at full speed, so that it is M/M/c. */
    public boolean isFirstCome(int station) {
        Facility facility = network.stations().get(station).facility();
        return facility.discipline().kind() == Kind.FCFS
                && facility.queues() == 1
                && facility.servers() < QueueModel.UNLIMITED
                && facility.speeds().length == 0;
    }
}
