package io.lindley.study;

import io.lindley.distribution.Distribution;
import io.lindley.internal.estimate.bigjobs.HoldUp;
import io.lindley.internal.estimate.rows.Finiteness;
import io.lindley.model.CustomerClass;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;

/**
 * Which steady-state quantities are finite, and which have estimators of finite variance, when the service time's
 * moments become infinite at the order a.
 *
 * <p>A job of size x makes a cycle of length about x, and that cycle adds about x^p to a total: p = 1 for a probability,
 * and k + 1 for the k-th moment of a backlog. The mean is finite if p &lt; a. A plain sum has a finite variance only if
 * 2p &lt; a, and one with planted jobs whenever the mean is finite.
 */
final class SteadyTails {
    private final QueueModel model;
    private final Discipline discipline;
    private final boolean planted;
    private final double gaps;

    /** The class that the quantities are about, or -1 for all customers. */
    private final int classIndex;

    /** The law of the jobs that can hold those customers up, and its tail index. */
    final Distribution hindering;

    private final double service;

    SteadyTails(QueueModel model, boolean planted) {
        this(model, planted, -1);
    }

    private SteadyTails(QueueModel model, boolean planted, int classIndex) {
        this.model = model;
        this.planted = planted;
        this.classIndex = classIndex;
        discipline = model.discipline();
        hindering = hindering(model, classIndex);
        service = hindering.tailIndex();
        gaps = model.arrivalProcess().gapShape().tailIndex();
    }

    /** The law of the jobs whose size a customer of this class can feel in full; with -1, of any class. */
    static Distribution hindering(QueueModel model, int classIndex) {
        if (classIndex < 0) {
            return model.service();
        }
        if (model.discipline().isolates() || model.facility().hasServerForAll()) {
            return model.classes().get(classIndex).service();
        }
        int felt = model.discipline().preemptsByClass()
                ? classIndex + 1
                : model.classes().size();
        return CustomerClass.serviceAmong(model.classes().subList(0, felt));
    }

    SteadyTails ofClass(int index) {
        return new SteadyTails(model, planted, index);
    }

    /** Of a total that grows as the p-th power of a hindering job. */
    private Finiteness growing(int p) {
        return Finiteness.ofMean(service / p, planted);
    }

    /** Of a share of the customers. */
    Finiteness ofCustomers() {
        double pauses = model.facility()
                .pauses()
                .map(each -> Math.min(each.up().tailIndex(), each.down().tailIndex()))
                .orElse(Double.POSITIVE_INFINITY);
        return Finiteness.of(true, (planted || model.service().tailIndex() > 2) && pauses > 2);
    }

    /** A long pause holds up a whole replica, as a big job does one server. A capacity or a patience may soften that. */
    private Finiteness paused(int k) {
        boolean unbounded = model.servesEveryone()
                && (model.dispatch().isBlind() || model.facility().queues() == 1);
        return Finiteness.ofMean(model.facility().pauseTailIndex() / (k + 1), false)
                .sureIf(unbounded);
    }

    /** Of a share of the time, whose denominator also holds the idle periods. */
    Finiteness ofTime() {
        return Finiteness.of(true, gaps > 2).and(ofCustomers());
    }

    /** Whether one big job holds up a line that can grow without bound. */
    boolean oneJobBlocks() {
        return HoldUp.buildsLine(model) && model.servesEveryone() && HoldUp.fewestJobs(model) == 1;
    }

    /** Whether one big job holds up a few customers for as long as it lasts: those in a bounded line, or sent to it. */
    private boolean oneJobTraps() {
        boolean onlyPlace = HoldUp.places(model) == 1 || model.dispatch().countsCustomers();
        return HoldUp.buildsLine(model) && onlyPlace && discipline.limit() <= 1;
    }

    /** The order at which the patience's moments become infinite; 0 if nobody gives up. */
    private double patience() {
        return model.abandons() ? model.patience().orElseThrow().tailIndex() : 0;
    }

    int queueGrowth(int k) {
        return oneJobBlocks() ? k + 1 : 1;
    }

    int waitGrowth(int k) {
        return oneJobBlocks() ? k + 1 : oneJobTraps() && patience() <= k ? k : 1;
    }

    int sojournGrowth(int k) {
        return Math.max(k, waitGrowth(k));
    }

    Finiteness workload(int k) {
        return excess(k).and(ofTime()).and(paused(k));
    }

    Finiteness queue(int k) {
        return model.servesEveryone() ? backlog(k).and(ofTime()).and(paused(k)) : ofTime();
    }

    Finiteness wait(int k) {
        if (patience() > k + 1) {
            return ofCustomers();
        }
        if (!HoldUp.buildsLine(model)) {
            return ofCustomers().and(paused(k));
        }
        Finiteness trapped = oneJobTraps() ? growing(k) : Finiteness.FINITE_VARIANCE;
        Finiteness line = model.facility().isBounded() ? boundedLine(k) : backlog(k);
        return trapped.and(line)
                .sureIf(isTight() && !model.abandons())
                .and(ofCustomers())
                .and(paused(k));
    }

    /** Whether the bounds here are attained. They are where a big job that is in service stays there, whoever waits. */
    private boolean isTight() {
        boolean single = HoldUp.places(model) == 1;
        boolean favoured = classIndex >= 0 && (discipline.readsClasses() || discipline.readsSizes());
        return model.facility().hasSteadyServers()
                && (discipline.hasWait() ? single || !favoured : single && discipline.preemptsByClass());
    }

    /**
     * In a bounded line a long wait needs a big job in every place, and only a few customers have it. If the first job
     * is planted, a band of size x is drawn in proportion to at least x^(1 - a), and adds x^(2k - 1 - index) to the variance.
     */
    private Finiteness boundedLine(int k) {
        double index = HoldUp.places(model) * (service - 1) + 1;
        return Finiteness.ofMean(index / k, planted && (HoldUp.places(model) == 1 || index > 2 * k - 1));
    }

    /**
     * A backlog needs as many big jobs at once as leave too few places for the load, so the wait's tail index is that
     * number times a - 1. Where the load fills a whole number of places, each claim takes the number that is safe for it.
     */
    private Finiteness backlog(int k) {
        if (!HoldUp.buildsLine(model)) {
            return Finiteness.FINITE_VARIANCE;
        }
        double places = HoldUp.places(model);
        double most = places - Math.max(1, Math.ceil(Math.min(1, model.saturation()) * places - 1e-9)) + 1;
        int fewest = HoldUp.fewestJobs(model);
        if (k >= fewest * (service - 1)) {
            return k >= most * (service - 1) && isTight() ? Finiteness.INFINITE : Finiteness.UNKNOWN;
        }
        return Finiteness.of(true, (planted && fewest <= HoldUp.MOST_PLANTED) || 2 * k + 1 < fewest * (service - 1));
    }

    Finiteness sojourn(int k) {
        Distribution own = model.serviceOfClass(classIndex + 1);
        // Under preemption a customer may also have to sit out the whole job of one who comes later.
        Finiteness interrupted =
                discipline.hasWait() ? Finiteness.FINITE_VARIANCE : growing(k).sureIf(false);
        return Finiteness.ofMean(own.tailIndex() / k, planted)
                .and(interrupted)
                .and(wait(k))
                .and(paused(k - 1));
    }

    /** Of the k-th moment of the work left to a job that is met at a random time. */
    Finiteness excess(int k) {
        return growing(k + 1);
    }

    /**
     * Whether a big job in service keeps the queue at one length only until the next arrival, so that it counts for the
     * shorter of its size and a gap. Otherwise the queue stays at a length, or returns to it, until the job is done.
     */
    boolean outgrowsEachLength() {
        return discipline.hasWait() && model.servesEveryone();
    }

    /** Of the service under way given n present. */
    Finiteness serviceCdf() {
        return outgrowsEachLength() ? Finiteness.FINITE_VARIANCE : ofCustomers();
    }

    Finiteness ageMean() {
        return outgrowsEachLength()
                ? Finiteness.of(service + gaps > 2, service + gaps > 4)
                : excess(1).sureIf(model.servesEveryone());
    }

    Finiteness residualMean() {
        return ageMean().and(ofCustomers());
    }
}
