package io.lindley.internal.simulate.measure;

import io.lindley.internal.simulate.event.ExitLog;
import io.lindley.internal.simulate.event.Fates;
import io.lindley.internal.simulate.event.Occupancy;
import io.lindley.internal.simulate.event.PathLog;
import io.lindley.internal.simulate.event.Station;
import io.lindley.internal.simulate.event.WorkloadIntegrals;
import java.util.Arrays;

/**
 * The sums of one group of cycles, or of one batch. Each steady-state quantity is a ratio of them. Lanes write them
 * directly. A station is measured between {@link #open} and {@link #close}, by its counters and logs.
 */
public final class SteadyTotals {
    /** A block of this many entries of the logs stays in the fastest cache. */
    private static final int LOG_BLOCK = 512;

    public final SteadyRequest request;
    public double time;
    public double arrivals;

    /** The time with n present, and the arrivals that found n. */
    public final double[] timeWith;

    public final double[] arrivalsFinding;

    /** The time integrals of the k-th powers, from k = 1. */
    public final double[] queuePowers;

    public final double[] workloadPowers;

    /** The time with the workload above each level, if the workload is measured. */
    public final double[] workloadAbove;

    public final CustomerTimes customers;
    public final Flow flow = new Flow();

    /** Filled only where the flow of several classes is measured, which takes the event engine. */
    public final Fates byClass;

    public final ServiceTotals service;
    public final PreemptedTotals preempted;
    public final LaggedWorkload lagged;
    public final WorkloadIntegrals workload;

    // What a simulator of one path writes.
    public final Occupancy occupancy = new Occupancy();
    public final ExitLog departures = new ExitLog();
    private final ExitLog abandonments = new ExitLog();
    private final PathLog path;
    private final boolean needsPath;

    /** The simulator begins, opens and collects them itself, so that paths with planted jobs leave them alone. */
    public final Controls controls;

    /** Totals without controls. */
    public SteadyTotals(SteadyRequest request) {
        this(request, new Controls(null));
    }

    public SteadyTotals(SteadyRequest request, Controls controls) {
        this.request = request;
        this.controls = controls;
        int workloadOrders = request.workloadMoments();
        timeWith = new double[request.maxN() + 1];
        arrivalsFinding = new double[request.maxN() + 1];
        queuePowers = new double[request.queueMoments() + 1];
        workloadPowers = new double[workloadOrders + 1];
        workloadAbove = new double[workloadOrders > 0 ? request.levels().length : 0];
        customers = new CustomerTimes(
                request, Math.max(request.queueMoments(), workloadOrders > 0 ? workloadOrders + 1 : 0));
        byClass = new Fates(request.model().classes().size());
        service = new ServiceTotals(request.service() ? request.maxN() : -1, request.levels());
        preempted = new PreemptedTotals(request.levels(), request.pairs());
        lagged = new LaggedWorkload(request.lags());
        workload = new WorkloadIntegrals(request.levels(), workloadPowers, workloadAbove);
        path = new PathLog(measuresService() || request.preempted());
        needsPath = path.followsJobs || request.lags().length > 0;
    }

    private boolean measuresService() {
        return request.service() && request.maxN() > 0;
    }

    public void clear() {
        time = 0;
        arrivals = 0;
        Arrays.fill(timeWith, 0);
        Arrays.fill(arrivalsFinding, 0);
        Arrays.fill(queuePowers, 0);
        Arrays.fill(workloadPowers, 0);
        Arrays.fill(workloadAbove, 0);
        customers.clear();
        flow.clear();
        byClass.clear();
        service.clear();
        preempted.clear();
        lagged.clear();
    }

    /** Adds the time with n present, and the arrivals that found n. */
    public void addQueueLength(int n, double duration, double finding) {
        if (n < timeWith.length) {
            timeWith[n] += duration;
            arrivalsFinding[n] += finding;
        }
        double integral = duration;
        for (int k = 0; k < queuePowers.length; k++) {
            queuePowers[k] += integral;
            integral *= n;
        }
    }

    /** Clears the totals, the counters and the logs, with this number present. */
    public void open(int present) {
        clear();
        occupancy.open(present);
        path.clear();
        departures.clear();
        abandonments.clear();
    }

    /** Clears the totals, and starts to measure the station from its present state. */
    public void open(Station station) {
        open(station.present());
        arrivals = (double) -station.arrived();
        flow.count(station, -1);
        station.countFates(request.flow() && !request.model().classes().isEmpty() ? byClass : null);
        if (request.preempted()) {
            preempted.open(station);
        }

        station.watch(
                request.averagesOverTime() ? occupancy : null,
                request.workloadMoments() > 0 ? workload : null,
                needsPath ? path : null);
        boolean overtaken =
                request.model().abandons() && request.model().discipline().overtakes();
        station.logExits(customers.isWanted() ? departures : null, overtaken ? abandonments : null);
    }

    /** Reads the logs once they hold a block. A driver calls it after each arrival, or each block of them. */
    public void keepUp() {
        if (departures.count + abandonments.count + path.count >= LOG_BLOCK) {
            readLogs();
        }
    }

    private void readLogs() {
        customers.read(departures);
        for (int i = 0; i < abandonments.count; i++) {
            flow.abandonedTime += abandonments.stays[i];
        }
        abandonments.clear();

        if (request.lags().length > 0) {
            lagged.read(path, true);
        }
        if (measuresService()) {
            service.read(path);
        }
        if (request.preempted()) {
            preempted.read(path, request.model().servers());
        }
        path.clear();
    }

    /** Stops measuring the station, and completes the totals. */
    public void close(Station station) {
        station.stopWatching();
        station.logExits(null, null);
        flow.count(station, 1);
        station.countFates(null);
        close(station.arrived());
    }

    /** Completes the totals, which hold this many more arrivals. */
    public void close(long arrived) {
        readLogs();
        flow.serverTime = occupancy.serverTime;
        arrivals += (double) arrived;
        for (int n = 0; n <= occupancy.deepest(); n++) {
            addQueueLength(n, occupancy.timeWith(n), occupancy.finding(n));
        }
        time = queuePowers[0];
    }
}
