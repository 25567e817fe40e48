package io.lindley.internal.simulate.measure;

import io.lindley.internal.simulate.event.Probe;
import io.lindley.internal.simulate.event.Probes;
import io.lindley.internal.simulate.event.Station;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The sums of one group of cycles, or of one batch. Each steady-state quantity is a ratio of them. Lanes write them
 * directly. A station is measured between {@link #open} and {@link #close}, by the probes that the request needs.
 */
public final class SteadyTotals {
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
    public final ServiceTotals service;
    public final PreemptedTotals preempted;
    public final LaggedWorkload lagged;
    public final WorkloadIntegrals workload;
    public final QueueLength queueLength = new QueueLength();

    private final Probes probes;

    public SteadyTotals(SteadyRequest request) {
        this.request = request;
        int workloadOrders = request.workloadMoments();
        timeWith = new double[request.maxN() + 1];
        arrivalsFinding = new double[request.maxN() + 1];
        queuePowers = new double[request.queueMoments() + 1];
        workloadPowers = new double[workloadOrders + 1];
        workloadAbove = new double[workloadOrders > 0 ? request.levels().length : 0];
        customers = new CustomerTimes(
                request, Math.max(request.queueMoments(), workloadOrders > 0 ? workloadOrders + 1 : 0));
        service = new ServiceTotals(request.service() ? request.maxN() : -1, request.levels());
        preempted = new PreemptedTotals(request.levels(), request.pairs());
        lagged = new LaggedWorkload(request.lags());
        workload = new WorkloadIntegrals(request.levels(), workloadPowers, workloadAbove);
        probes = chooseProbes();
    }

    private Probes chooseProbes() {
        List<Probe> chosen = new ArrayList<>();
        if (request.workloadMoments() > 0) {
            chosen.add(workload);
        }
        if (request.lags().length > 0) {
            chosen.add(lagged);
        }
        if (request.service() && request.maxN() > 0) {
            chosen.add(service);
        }
        if (request.preempted()) {
            chosen.add(preempted);
        }
        if (request.flow()) {
            chosen.add(flow);
        }
        // It also measures the time, which every average over time needs.
        if (request.queueMoments() > 0 || !chosen.isEmpty()) {
            chosen.add(queueLength);
        }
        if (request.waitMoments() > 0 || request.sojournMoments() > 0) {
            chosen.add(customers);
        }
        return Probes.of(chosen);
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

    /** Clears the totals for a simulator that calls the probes itself, and has so many present. */
    public void open(int present) {
        clear();
        queueLength.open(present);
    }

    /** Completes the totals, which hold so many more arrivals. */
    public void close(long arrived) {
        arrivals += (double) arrived;
        queueLength.close(this);
    }

    /** Clears the totals, and starts to measure the station from its present state. */
    public void open(Station station) {
        open(station.present());
        arrivals = (double) -station.arrived();
        flow.count(station, -1);
        if (request.preempted()) {
            station.tellPreempted(preempted);
        }
        station.observe(probes);
    }

    /** Stops measuring the station, and completes the totals. */
    public void close(Station station) {
        station.observe(Probes.NONE);
        flow.count(station, 1);
        close(station.arrived());
    }
}
