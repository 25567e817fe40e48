package io.lindley.internal.simulate.drive;

import io.lindley.distribution.Distribution;
import io.lindley.internal.gate.BasicParts;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Discipline;
import io.lindley.model.Facility;
import io.lindley.model.Pauses;
import io.lindley.model.QueueModel;
import java.io.Serializable;

/**
 * How often a queue starts afresh, and how long it remembers. These are rough figures that choose a method, size its
 * chunks and warn of a short run. No estimate is built from them.
 *
 * @param empties whether arrivals find the system empty often enough for busy cycles to be simulated
 * @param regenerates whether those cycles are also independent, which they are not if the arrivals or the servers change with time
 * @param cycle the customers in a busy cycle, if it empties
 * @param memory the customers over which the queue's state stays correlated
 * @param commonWarmUp if the queue is paired with others, the customers of the warm-up that all of them take; otherwise 0
 */
public record Regeneration(boolean empties, boolean regenerates, double cycle, double memory, double commonWarmUp)
        implements Serializable {
    private static final int TRIAL_ARRIVALS = 1 << 14;
    private static final int TRIAL_CUSTOMERS = 1 << 20;
    private static final int FEWEST_EMPTYINGS = 16;

    /** Of a queue that is run by itself. */
    public Regeneration(boolean empties, boolean regenerates, double cycle, double memory) {
        this(empties, regenerates, cycle, memory, 0);
    }

    public Regeneration withCommonWarmUp(double customers) {
        return new Regeneration(empties, regenerates, cycle, memory, customers);
    }

    public boolean isPaired() {
        return commonWarmUp > 0;
    }

    /** Whether a replication is a busy cycle. Cycles fall out of step between paired queues, so those count arrivals. */
    public boolean countsCycles() {
        return regenerates && !isPaired();
    }

    /** Of a model with a steady state. */
    public static Regeneration of(QueueModel model) {
        double memory = memory(model);
        if (!BasicParts.only(model) && memory < Memory.LONGEST && model.batch().mean() <= Memory.LARGEST_STEP) {
            memory = Math.max(memory, measuredMemory(model));
        }
        boolean renewal =
                model.arrivalProcess().gaps().isPresent() && model.facility().changeRate() == 0;
        boolean lindley = BasicParts.oneServerDoesAll(model);
        double slack = 1 - model.saturation();
        if (lindley && model.isPoisson()) {
            return new Regeneration(true, true, model.batch().mean() / slack, memory);
        }
        Traffic traffic = Traffic.trial(lindley ? model.with(Discipline.FCFS) : model);
        traffic.restartAtArrival(0);
        // The first half is not counted: many servers may empty a few times on their way up, and then never again.
        emptyings(traffic);
        long before = traffic.station.arrived();
        int emptyings = emptyings(traffic);
        double cycle = (traffic.station.arrived() - before) / (double) Math.max(1, emptyings);
        boolean empties = lindley || emptyings >= FEWEST_EMPTYINGS;
        double least = model.servesEveryone() ? Math.sqrt(variability(model) / 2) / slack : 1;
        return new Regeneration(empties, empties && renewal, Math.max(cycle, least), memory);
    }

    private static double memory(QueueModel model) {
        double load = model.saturation();
        return memory(model, load > 1 ? load / (load - 1) : 0);
    }

    /** The formula knows the newer parts of a station only roughly, so a trial path may show a longer memory. */
    private static double measuredMemory(QueueModel model) {
        Traffic traffic = Traffic.trial(model);
        traffic.restartAtArrival(0);
        return model.batch().mean()
                * Memory.measure(() -> {
                    traffic.admitBatch();
                    traffic.awaitArrival();
                    return traffic.station.present();
                });
    }

    /** @param turnover the customers that an overloaded line takes to forget its past, for each of its places */
    private static double memory(QueueModel model, double turnover) {
        double load = model.saturation();
        double variability = variability(model);
        double line = variability / ((1 - load) * (1 - load));
        if (!model.servesEveryone()) {
            // A line with room for r is crossed by diffusion in about r^2 / variability customers, or by its drift.
            double room = room(model);
            double drifting = line + (load > 1 ? room * turnover : 0);
            double diffusing = (room * room / Math.max(variability, 0.1) + room) * Math.max(1, load);
            line = drifting < diffusing ? drifting : diffusing;
        }
        // Queues that do not help each other each need that many customers of their own.
        double queues =
                model.dispatch().findsIdleServers() ? 1 : model.facility().queues();
        // Several servers also remember the jobs that they hold.
        double offered = model.arrivalRate() * model.service().mean();
        double held = (offered - Math.min(load, 1)) * (1 + scv(model.service()));
        return queues * line
                + model.batch().mean() * (1 + model.arrivalProcess().arrivalsInCycle())
                + held
                + model.arrivalRate() * longestChange(model.facility());
    }

    /** About how long the servers take to go once through their pauses and their schedule. */
    private static double longestChange(Facility facility) {
        return facility.pauses().map(Pauses::cycle).orElse(0.0)
                + (Double.isFinite(facility.period()) ? facility.period() : 0);
    }

    /** About the most customers that can be waiting, where some are lost or give up. */
    private static double room(QueueModel model) {
        double patient = model.abandons()
                ? model.arrivalRate() * model.patience().orElseThrow().mean()
                : Double.POSITIVE_INFINITY;
        int places = model.facility().isBounded() ? model.capacity() : QueueModel.UNLIMITED;
        boolean pooled = model.dispatch().findsIdleServers();
        return Math.min(patient, pooled ? Math.max(0, places - model.servers()) : places);
    }

    /** In heavy traffic the queue is a reflected Brownian motion, with this variance for each customer. */
    public static double variability(QueueModel model) {
        double batch = model.batch().mean();
        ArrivalProcess arrivals = model.arrivalProcess();
        return batch * arrivals.gaps().map(Regeneration::scv).orElseGet(arrivals::dispersion)
                + (model.batch().isGeometric() ? batch - 1 : 0)
                + scv(model.service())
                + model.facility()
                        .pauses()
                        .map(pauses -> variability(pauses)
                                * model.arrivalRate()
                                / model.facility().queues())
                        .orElse(0.0);
    }

    /** The variance of a replica's time up, for each unit of time and over the square of its share of the time. */
    private static double variability(Pauses pauses) {
        double down = pauses.down().mean();
        return down * down * (scv(pauses.up()) + scv(pauses.down())) / pauses.cycle();
    }

    private static int emptyings(Traffic traffic) {
        int emptyings = 0;
        long last = traffic.station.arrived() + TRIAL_CUSTOMERS;
        for (int i = 0; i < TRIAL_ARRIVALS && traffic.station.arrived() < last; i++) {
            traffic.admitBatch();
            traffic.awaitArrival();
            emptyings += traffic.station.present() == 0 ? 1 : 0;
        }
        return emptyings;
    }

    /** The squared coefficient of variation, capped where a tail too rare to be met in a run would decide it. */
    private static double scv(Distribution law) {
        double scv = law.mean() == 0 ? 0 : law.variance() / law.mean() / law.mean();
        return scv < 100 ? scv : 100;
    }

    /** The effective sample size of a run with this number of customers. */
    public double looks(double customers) {
        return customers / Math.max(memory, regenerates ? cycle : 1);
    }

    /**
     * The same once the path is warm. An overloaded line takes long to fill, which the warm-up must allow for. Once it is
     * full, it forgets its past as soon as those in it have been replaced.
     */
    public double warmLooks(QueueModel model, double customers) {
        boolean overloaded = !regenerates && model.saturation() > 1 && memory == memory(model);
        return overloaded ? customers / Math.min(memory, memory(model, model.saturation())) : looks(customers);
    }

    /** The customers of a chunk beside which the cycles that lanes leave unfinished are a small part. */
    public double toFillLanes(double customersEach) {
        return 2048 * Math.max(memory, customersEach);
    }

    /** The cycles of a chunk that has about the customers wanted, but from half a million to 16 million. */
    public static long cyclesInChunk(double customersEach, double wanted) {
        double customers = Math.min(0x1p24, Math.max(0x1p19, wanted));
        return GroupedPaths.GROUPS * Math.max(1, (long) (customers / customersEach / GroupedPaths.GROUPS));
    }
}
