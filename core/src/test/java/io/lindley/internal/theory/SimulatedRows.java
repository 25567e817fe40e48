package io.lindley.internal.theory;

import io.lindley.base.vector.Kernels;
import io.lindley.internal.simulate.event.ExitLog;
import io.lindley.internal.simulate.event.Occupancy;
import io.lindley.internal.simulate.event.PathLog;
import io.lindley.internal.simulate.event.Station;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.internal.theory.service.Approximation;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Plain estimates from the station, by the names that {@link TheoryQuery} gives its rows. Each is a ratio of sums. */
final class SimulatedRows {
    private static final int BATCHES = 40;
    private static final double LEVEL = 1.7;
    private static final double TIME = 2.9;

    /** For each row, the sum of its values and the sum of its weights in each batch. */
    private final Map<String, double[][]> sums = new LinkedHashMap<>();

    private final Map<String, List<double[][]>> families = new HashMap<>();
    private final QueueModel model;
    private final Traffic traffic;
    private final String suffix;
    private int batch;

    private SimulatedRows(QueueModel model, long seed, String suffix) {
        this.model = model;
        this.suffix = suffix;
        this.traffic = Traffic.precise(model, RandomStream.of(Generator.SPLITMIX, seed, Kernels.SCALAR));
    }

    static SimulatedRows inSteadyState(QueueModel model, int customers, long seed) {
        SimulatedRows rows = new SimulatedRows(model, seed, "");
        Station station = rows.traffic.station;
        double length = customers / model.arrivalRate() / BATCHES;
        rows.traffic.restart();
        rows.traffic.runFor(length);
        var counters = new Occupancy();
        var path = new PathLog(false);
        var served = new ExitLog();
        station.watch(counters, null, path);
        station.logExits(served, null);
        for (; rows.batch < BATCHES; rows.batch++) {
            long[] before = {station.arrived(), station.lost(), station.abandoned(), station.completed()};
            counters.open(station.present());
            rows.traffic.runFor(length);
            station.watch(counters, null, path);
            rows.read(counters, path, served);
            double arrived = (double) (station.arrived() - before[0]);
            rows.add(rows.row("loss_probability"), (station.lost() - before[1]) / arrived, arrived);
            rows.add(rows.row("abandon_probability"), (station.abandoned() - before[2]) / arrived, arrived);
            rows.add(rows.row("throughput"), (station.completed() - before[3]) / length, 1);
        }
        return rows;
    }

    static SimulatedRows atFixedTime(QueueModel model, double work, int initialCustomers, int paths, long seed) {
        SimulatedRows rows = new SimulatedRows(model, seed, " t=" + TIME);
        Traffic traffic = rows.traffic;
        var served = new ExitLog();
        for (int path = 0; path < paths; path++) {
            rows.batch = path % BATCHES;
            traffic.station.logExits(null, null);
            served.clear();
            traffic.restart();
            if (work > 0) {
                traffic.station.admit(work);
            }
            for (int i = 0; i < initialCustomers; i++) {
                traffic.admitOne();
            }
            traffic.runFor(TIME);
            rows.addCount("queue", traffic.station.present(), 1);
            rows.addTime("workload", -1, traffic.station.workload(), 1);
            traffic.station.logExits(served, null);
            long tagged = traffic.station.arrived();
            traffic.admitOne();
            // Only under LIFO has a customer's stay a formula that depends on later arrivals.
            while (model.discipline().equals(Discipline.LIFO)
                    && model.isMG1()
                    && model.load() < 1
                    && served.find(tagged) < 0) {
                traffic.runFor(1);
            }
            traffic.station.drain();
            int entry = served.find(tagged);
            if (entry >= 0) {
                rows.addCustomer(-1, served.waits[entry], served.stays[entry]);
            }
        }
        return rows;
    }

    private void read(Occupancy counters, PathLog path, ExitLog served) {
        for (int i = 0; i < path.count; i++) {
            addPiece(path.present[i], path.workloads[i], path.slopes[i], path.durations[i]);
        }
        for (int found = 0; found <= counters.deepest(); found++) {
            add(row("arrival_queue_pmf n=0"), found == 0 ? 1 : 0, counters.finding(found));
            add(row("arrival_queue_pmf n=2"), found == 2 ? 1 : 0, counters.finding(found));
        }
        for (int i = 0; i < served.count; i++) {
            addCustomer(-1, served.waits[i], served.stays[i]);
            if (!model.classes().isEmpty()) {
                addCustomer(served.classes[i], served.waits[i], served.stays[i]);
            }
        }
        path.clear();
        served.clear();
    }

    private void addPiece(int present, double workload, double busy, double duration) {
        addCount("queue", present, duration);
        // Simpson's rule is exact for the first two moments of a workload that falls steadily.
        double middle = workload - busy * duration / 2;
        double spread = busy * duration;
        add(row("workload_moment k=1"), middle, duration);
        add(row("workload_moment k=2"), middle * middle + spread * spread / 12, duration);
        add(row("workload_tail x=1.7"), Math.max(0, Math.min(1, (workload - LEVEL) / (spread + 1e-300))), duration);
        add(row("utilisation"), busy / model.servers(), duration);
    }

    private void addCustomer(int classIndex, double wait, double sojourn) {
        addTime("sojourn", classIndex, sojourn, 1);
        if (model.discipline().hasWait()) {
            addTime("wait", classIndex, wait, 1);
        }
    }

    private void addCount(String name, int count, double weight) {
        List<double[][]> rows = families.computeIfAbsent(
                name, key -> rows(name, "", "_moment k=1", "_moment k=2", "_pmf n=0", "_pmf n=2"));
        add(rows.get(0), count, weight);
        add(rows.get(1), (double) count * count, weight);
        add(rows.get(2), count == 0 ? 1 : 0, weight);
        add(rows.get(3), count == 2 ? 1 : 0, weight);
    }

    private void addTime(String name, int classIndex, double time, double weight) {
        String at = classIndex < 0 ? "" : " class=" + (classIndex + 1);
        List<double[][]> rows = families.computeIfAbsent(
                name + at, key -> rows(name, at, "_moment k=1", "_moment k=2", "_tail x=0", "_tail x=" + LEVEL));
        add(rows.get(0), time, weight);
        add(rows.get(1), time * time, weight);
        add(rows.get(2), time > 0 ? 1 : 0, weight);
        add(rows.get(3), time > LEVEL + 1e-9 ? 1 : 0, weight);
    }

    private List<double[][]> rows(String name, String at, String... kinds) {
        return Arrays.stream(kinds).map(kind -> row(name + kind + at)).toList();
    }

    private double[][] row(String name) {
        return sums.computeIfAbsent(name, key -> new double[2][BATCHES]);
    }

    private void add(double[][] row, double value, double weight) {
        row[0][batch] += value * weight;
        row[1][batch] += weight;
    }

    /** Each row's estimate and standard error. Rows that most batches have not seen vary are left out. */
    Map<String, Approximation> estimates() {
        Map<String, Approximation> estimates = new LinkedHashMap<>();
        sums.forEach((name, row) -> {
            double weight = Arrays.stream(row[1]).sum();
            double mean = Arrays.stream(row[0]).sum() / weight;
            double squares = IntStream.range(0, BATCHES)
                    .mapToDouble(i -> row[0][i] - mean * row[1][i])
                    .map(d -> d * d)
                    .sum();
            long varied = IntStream.range(0, BATCHES)
                    .filter(i -> row[0][i] != 0 && row[0][i] != row[1][i])
                    .count();
            if (varied > BATCHES / 2) {
                estimates.put(name + suffix, new Approximation(mean, Math.sqrt(squares) / weight));
            }
        });
        return estimates;
    }
}
