package io.lindley.internal.simulate.measure;

import io.lindley.internal.simulate.event.ExitLog;
import io.lindley.internal.simulate.event.NetworkPath;
import io.lindley.internal.simulate.event.Occupancy;
import io.lindley.internal.simulate.event.Station;
import io.lindley.network.Network;
import java.util.Arrays;
import java.util.stream.Stream;

/** The sums of one batch of a network's path, or of one window over a group of paths. Each row is a ratio of them. */
public final class NetworkTotals {
    /** The sums of the requests of one source, or of all. */
    public static final class OfRequests {
        /** Of those that succeeded. */
        public final Sample sojourns;

        public double failed;

        /** Those that succeeded within the batch or the window, whenever they began. */
        public double successes;

        /** By how much a batch raised the sum of the ages of the requests under way. */
        public double ageing;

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

        private void clear() {
            Arrays.fill(queuePowers, 0);
            Arrays.fill(timeWith, 0);
            Arrays.fill(stayPowers, 0);
            services = 0;
        }

        private void add(Occupancy counters) {
            for (int n = 0; n <= counters.deepest(); n++) {
                addTimeWith(n, counters.timeWith(n));
            }
        }

        /** Adds a time in which n were present. */
        public void addTimeWith(int n, double duration) {
            addPowers(queuePowers, duration, n);
            if (n < timeWith.length) {
                timeWith[n] += duration;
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

        /** Of a window's arrivals, those who gave up, whenever that was. */
        public double gaveUp;

        /** If service levels are wanted, the visits that have left, and by level those whose service began within it. */
        public double exits;

        public final double[] begunWithin;

        private final double[] thresholds;
        private final Occupancy counters = new Occupancy();

        private OfStation(int kinds, int moments, int maxN, double[] thresholds) {
            visits = Stream.generate(() -> new OfVisits(moments, maxN))
                    .limit(kinds)
                    .toArray(OfVisits[]::new);
            this.thresholds = thresholds;
            begunWithin = new double[thresholds.length];
        }

        /** A visit has left. Its wait is infinite if its service never began. */
        public void addWait(double wait) {
            exits++;
            for (int level = thresholds.length - 1; level >= 0 && wait <= thresholds[level]; level--) {
                begunWithin[level]++;
            }
        }

        private void clear() {
            flow.clear();
            arrivals = 0;
            growth = 0;
            unservedStays = 0;
            gaveUp = 0;
            exits = 0;
            Arrays.fill(begunWithin, 0);
            for (OfVisits each : visits) {
                each.clear();
            }
        }

        /** Adds the station's counts with this sign: -1 when a path enters, and +1 when it leaves. */
        private void count(Station station, int sign) {
            flow.count(station, sign);
            arrivals += sign * (double) station.arrived();
            growth += sign * station.present();
        }
    }

    /** Index 0 is of all sources. With several, index i is of the i-th. */
    public final OfRequests[] requests;

    public final OfStation[] stations;
    public double time;
    public double begun;

    private final int sources;
    private final double[] ages;

    /** The powers of the stays, by the class that the stations' logs give a visit. */
    private final double[][] stayPowers;

    private final ExitLog successes = new ExitLog();
    private final ExitLog failures = new ExitLog();
    private final ExitLog served = new ExitLog();
    private final ExitLog unserved = new ExitLog();

    /** Takes the highest moment, the largest n with a sum of its own, the levels, and whether quantiles are wanted. */
    public NetworkTotals(Network network, int moments, int maxN, double[] levels, boolean quantiles) {
        sources = network.sources().size();
        ages = new double[sources];
        int kinds = sources > 1 ? sources + 1 : 1;
        double scale = network.laws()
                .mapToDouble(law -> Math.min(law.mean(), law.upperQuantile(0.01)))
                .max()
                .orElse(1);
        requests = Stream.generate(
                        () -> new OfRequests(new Sample(moments, levels, quantiles ? new Percentiles(scale) : null)))
                .limit(kinds)
                .toArray(OfRequests[]::new);
        stations = Stream.generate(() -> new OfStation(kinds, moments, maxN, requests[0].sojourns.thresholds))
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

    public void clear() {
        time = 0;
        begun = 0;
        for (OfRequests each : requests) {
            each.sojourns.clear();
            each.failed = 0;
            each.successes = 0;
            each.ageing = 0;
        }
        for (OfStation each : stations) {
            each.clear();
        }
    }

    /** Starts to add a path's counts and integrals over time, from its present state. */
    public void enter(NetworkPath path) {
        begun -= (double) path.begun();
        for (int index = 0; index < stations.length; index++) {
            OfStation totals = stations[index];
            Station station = path.station(index);
            station.watch(totals.counters, null, null);
            totals.counters.open(station.present());
            totals.count(station, -1);
            for (int source = 0; source < sources; source++) {
                path.takeServices(index, source);
                if (sources > 1) {
                    station.occupancyOf(source).open(station.present(source));
                }
            }
        }
    }

    /** Stops adding them, after this long. */
    public void leave(NetworkPath path, double duration) {
        time += duration;
        begun += (double) path.begun();
        for (int index = 0; index < stations.length; index++) {
            OfStation totals = stations[index];
            Station station = path.station(index);
            station.stopWatching();
            totals.count(station, 1);
            totals.flow.serverTime += totals.counters.serverTime;
            totals.visits[0].add(totals.counters);
            for (int source = 0; source < sources; source++) {
                double services = (double) path.takeServices(index, source);
                totals.visits[0].services += services;
                if (sources > 1) {
                    totals.visits[source + 1].services += services;
                    totals.visits[source + 1].add(station.occupancyOf(source));
                }
            }
        }
    }

    /** Adds up the stays of several sources, once all have been added. */
    public void complete() {
        for (OfStation station : stations) {
            double[] all = station.visits[0].stayPowers;
            for (int kind = 1; kind < station.visits.length; kind++) {
                for (int k = 0; k < all.length; k++) {
                    all[k] += station.visits[kind].stayPowers[k];
                }
            }
        }
    }

    /** Counts the requests of a log towards the throughput. */
    public void countSuccesses(ExitLog log) {
        requests[0].successes += log.count;
        for (int i = 0; sources > 1 && i < log.count; i++) {
            requests[log.classes[i] + 1].successes++;
        }
    }

    public void addSuccess(int source, double sojourn) {
        requests[0].sojourns.add(sojourn);
        if (sources > 1) {
            requests[source + 1].sojourns.add(sojourn);
        }
    }

    public void addFailure(int source) {
        requests[0].failed++;
        if (sources > 1) {
            requests[source + 1].failed++;
        }
    }

    /** Adds the stay of a visit that was served, by the class that its station's log gives it. */
    public void addStay(int logClass, double stay) {
        double[] powers = stayPowers[logClass];
        powers[0]++;
        powers[1] += stay;
        if (powers.length > 2) {
            addHigherPowers(powers, stay);
        }
    }

    /** Clears the totals, and starts a batch: all that ends from now on counts. */
    public void open(NetworkPath path) {
        clear();
        clearLogs();
        path.logRequests(successes, failures);
        for (int index = 0; index < stations.length; index++) {
            path.station(index).logExits(served, unserved);
        }
        enter(path);
        addAges(path, -1);
    }

    private void addAges(NetworkPath path, int sign) {
        Arrays.fill(ages, 0);
        path.addAges(ages);
        for (int source = 0; source < sources; source++) {
            requests[0].ageing += sign * ages[source];
            if (sources > 1) {
                requests[source + 1].ageing += sign * ages[source];
            }
        }
    }

    /** Reads a batch's logs. A driver calls it often enough for them to stay short. */
    public void keepUp() {
        countSuccesses(successes);
        requests[0].sojourns.addAll(successes.stays, successes.count);
        for (int i = 0; sources > 1 && i < successes.count; i++) {
            requests[successes.classes[i] + 1].sojourns.add(successes.stays[i]);
        }
        for (int i = 0; i < failures.count; i++) {
            addFailure(failures.classes[i]);
        }
        for (int i = 0; i < served.count; i++) {
            addStay(served.classes[i], served.stays[i]);
        }
        for (int i = 0; i < unserved.count; i++) {
            stations[unserved.classes[i] / sources].unservedStays += unserved.stays[i];
        }
        if (requests[0].sojourns.thresholds.length > 0) {
            addWaits(served);
            addWaits(unserved);
        }
        clearLogs();
    }

    private void addWaits(ExitLog log) {
        for (int i = 0; i < log.count; i++) {
            stations[log.classes[i] / sources].addWait(log.waits[i]);
        }
    }

    private void clearLogs() {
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

    /** Ends a batch that has run for this long, and completes the totals. */
    public void close(NetworkPath path, double duration) {
        keepUp();
        leave(path, duration);
        addAges(path, 1);
        detach(path);
        complete();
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
