package io.lindley.internal.simulate.measure;

import io.lindley.internal.simulate.event.ExitLog;
import io.lindley.internal.simulate.event.NetworkPath;
import io.lindley.internal.simulate.event.Occupancy;
import io.lindley.internal.simulate.event.Station;
import io.lindley.network.Network;
import java.util.Arrays;
import java.util.stream.Stream;

/** The sums of one batch of a network's path. Each steady-state quantity is a ratio of them. */
public final class NetworkTotals {
    /** The sums of the requests of one source, or of all. */
    public static final class OfRequests {
        /** Of those that succeeded. */
        public final Sample sojourns;

        public double failed;

        private OfRequests(Sample sojourns) {
            this.sojourns = sojourns;
        }
    }

    /** The sums of the visits to a station from one source, or from all. */
    public static final class OfVisits {
        /** The time integrals of the powers of the number present, from k = 0, and the time with each number. */
        public final double[] queuePowers;

        public final double[] timeWith;

        /** The powers of the stays of those who were served and not cancelled, from k = 0. */
        public final double[] stayPowers;

        public double services;

        private OfVisits(int moments, int maxN) {
            queuePowers = new double[moments + 1];
            timeWith = new double[maxN + 1];
            stayPowers = new double[moments + 1];
        }

        private void read(Occupancy counters) {
            Arrays.fill(queuePowers, 0);
            Arrays.fill(timeWith, 0);
            for (int n = 0; n <= counters.deepest(); n++) {
                addPowers(queuePowers, counters.timeWith(n), n);
                if (n < timeWith.length) {
                    timeWith[n] = counters.timeWith(n);
                }
            }
        }
    }

    /** The sums of one station. */
    public static final class OfStation {
        /** Index 0 is of all sources. With several, index i is of the i-th. */
        public final OfVisits[] visits;

        public final Flow flow = new Flow();
        public double arrivals;

        /** By how much the number present grew. */
        public double growth;

        /** The stays of those who gave up or were cancelled. */
        public double unservedStays;

        private final Occupancy counters = new Occupancy();

        private OfStation(int kinds, int moments, int maxN) {
            visits = Stream.generate(() -> new OfVisits(moments, maxN))
                    .limit(kinds)
                    .toArray(OfVisits[]::new);
        }
    }

    /** Index 0 is of all sources. With several, index i is of the i-th. */
    public final OfRequests[] requests;

    public final OfStation[] stations;
    public double time;
    public double begun;

    private final int sources;

    /** The powers of the stays, by the class that the stations' logs give a visit. */
    private final double[][] stayPowers;

    private final ExitLog successes = new ExitLog();
    private final ExitLog failures = new ExitLog();
    private final ExitLog served = new ExitLog();
    private final ExitLog unserved = new ExitLog();

    /** Takes the highest moment, the largest n with a sum of its own, the levels, and whether quantiles are wanted. */
    public NetworkTotals(Network network, int moments, int maxN, double[] levels, boolean quantiles) {
        sources = network.sources().size();
        int kinds = sources > 1 ? sources + 1 : 1;
        double scale = network.laws()
                .mapToDouble(law -> Math.min(law.mean(), law.upperQuantile(0.01)))
                .max()
                .orElse(1);
        requests = Stream.generate(
                        () -> new OfRequests(new Sample(moments, levels, quantiles ? new Percentiles(scale) : null)))
                .limit(kinds)
                .toArray(OfRequests[]::new);
        stations = Stream.generate(() -> new OfStation(kinds, moments, maxN))
                .limit(network.stations().size())
                .toArray(OfStation[]::new);
        stayPowers = Stream.of(stations)
                .flatMap(station -> Stream.of(station.visits).skip(kinds - sources))
                .map(visits -> visits.stayPowers)
                .toArray(double[][]::new);
    }

    private static void addPowers(double[] powers, double weight, double value) {
        double term = weight;
        for (int k = 0; k < powers.length; k++) {
            powers[k] += term;
            term *= value;
        }
    }

    /** Clears the totals, and starts to measure a path from its present state. */
    public void open(NetworkPath path) {
        successes.clear();
        failures.clear();
        served.clear();
        unserved.clear();
        path.logRequests(successes, failures);
        begun = (double) -path.begun();
        for (OfRequests each : requests) {
            each.sojourns.clear();
            each.failed = 0;
        }
        for (int index = 0; index < stations.length; index++) {
            open(stations[index], path.station(index));
            for (int source = 0; source < sources; source++) {
                path.takeServices(index, source);
            }
        }
    }

    private void open(OfStation totals, Station station) {
        station.watch(totals.counters, null, null);
        station.logExits(served, unserved);
        totals.counters.open(station.present());
        totals.flow.clear();
        totals.flow.count(station, -1);
        totals.arrivals = (double) -station.arrived();
        totals.growth = -station.present();
        totals.unservedStays = 0;
        for (int kind = 0; kind < totals.visits.length; kind++) {
            Arrays.fill(totals.visits[kind].stayPowers, 0);
            if (kind > 0) {
                station.occupancyOf(kind - 1).open(station.present(kind - 1));
            }
        }
    }

    /** Reads the path's logs. A driver calls it often enough for them to stay short. */
    public void keepUp() {
        requests[0].sojourns.addAll(successes.stays, successes.count);
        requests[0].failed += failures.count;
        for (int i = 0; sources > 1 && i < successes.count; i++) {
            requests[successes.classes[i] + 1].sojourns.add(successes.stays[i]);
        }
        for (int i = 0; sources > 1 && i < failures.count; i++) {
            requests[failures.classes[i] + 1].failed++;
        }
        for (int i = 0; i < served.count; i++) {
            double[] powers = stayPowers[served.classes[i]];
            double stay = served.stays[i];
            powers[0]++;
            powers[1] += stay;
            if (powers.length > 2) {
                addHigherPowers(powers, stay);
            }
        }
        for (int i = 0; i < unserved.count; i++) {
            stations[unserved.classes[i] / sources].unservedStays += unserved.stays[i];
        }
        successes.clear();
        failures.clear();
        served.clear();
        unserved.clear();
    }

    private static void addHigherPowers(double[] powers, double value) {
        double power = value * value;
        powers[2] += power;
        for (int k = 3; k < powers.length; k++) {
            power *= value;
            powers[k] += power;
        }
    }

    /** Stops measuring the path, which has run for this long, and completes the totals. */
    public void close(NetworkPath path, double duration) {
        keepUp();
        detach(path);
        time = duration;
        begun += (double) path.begun();
        for (int index = 0; index < stations.length; index++) {
            OfStation totals = stations[index];
            Station station = path.station(index);
            totals.flow.count(station, 1);
            totals.flow.serverTime = totals.counters.serverTime;
            totals.arrivals += (double) station.arrived();
            totals.growth += station.present();
            OfVisits all = totals.visits[0];
            all.read(totals.counters);
            all.services = sources > 1 ? 0 : (double) path.takeServices(index, 0);
            for (int kind = 1; kind < totals.visits.length; kind++) {
                OfVisits own = totals.visits[kind];
                own.read(station.occupancyOf(kind - 1));
                own.services = (double) path.takeServices(index, kind - 1);
                all.services += own.services;
                for (int k = 0; k < all.stayPowers.length; k++) {
                    all.stayPowers[k] += own.stayPowers[k];
                }
            }
        }
    }

    /** Stops the path's counters and logs. */
    public void detach(NetworkPath path) {
        path.logRequests(null, null);
        for (int index = 0; index < stations.length; index++) {
            path.station(index).stopWatching();
            path.station(index).logExits(null, null);
        }
    }
}
