package io.lindley.study;

import io.lindley.engine.Speed;
import io.lindley.engine.Study;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.internal.estimate.rows.Sampling;
import io.lindley.internal.estimate.rows.UnmetJobs;
import io.lindley.internal.simulate.drive.StationWindowPaths;
import io.lindley.internal.simulate.measure.SteadyRequest;
import io.lindley.internal.simulate.measure.WindowTotals;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import io.lindley.study.Stationary.Quantity;

/** {@link TransientWindows} of one station. */
final class StationWindows implements TransientWindows.Subject {
    private static final double NANOS_A_CUSTOMER = 180;

    final QueueModel model;

    private final TransientWindows study;

    StationWindows(TransientWindows study, QueueModel model) {
        this.study = study;
        this.model = model;
    }

    boolean asks(Quantity quantity) {
        return study.chosen.isEmpty()
                ? switch (quantity) {
                    case WAIT -> model.discipline().reportsWait();
                    case WORKLOAD -> model.facility().together() == 1;
                    default -> true;
                }
                : study.chosen.contains(quantity);
    }

    private boolean followsCustomers() {
        return asks(Quantity.WAIT) || asks(Quantity.SOJOURN) || asks(Quantity.FLOW);
    }

    /** About how many jobs a path has had by a time. */
    double jobsBy(double time) {
        return study.start.customers() + model.customersBy(time);
    }

    private double customers() {
        return jobsBy(Arguments.last(study.edges)) + LongGaps.extraCustomers(model, Arguments.last(study.edges));
    }

    private SteadyRequest request() {
        boolean serviceLevels = asks(Quantity.FLOW) && study.levels.length > 0;
        return new SteadyRequest(
                model,
                asks(Quantity.QUEUE) ? study.moments : 0,
                asks(Quantity.WORKLOAD) ? study.moments : 0,
                asks(Quantity.WAIT) ? study.moments : serviceLevels ? 1 : 0,
                asks(Quantity.SOJOURN) ? study.moments : 0,
                study.maxN,
                study.levels,
                new double[0],
                study.quantiles.length > 0,
                false,
                false,
                0,
                asks(Quantity.FLOW));
    }

    /** Declares the rows, and returns the totals that they read. */
    private WindowTotals[] declare(Rows<Void> rows) {
        SteadyRequest request = request();
        return study.windows().stream()
                .map(window -> new StationWindowRows(study, this, rows, window, new WindowTotals(request)).declare())
                .toArray(WindowTotals[]::new);
    }

    private Rows<Void> newRows() {
        return new Rows<>(Rows.isDeterministic(model));
    }

    @Override
    public void validate() {
        Requirements.soundFacility(model);
        requireMeaning();

        long groups = 1L + model.classes().size();
        Arguments.requireFewRows(
                "windows",
                study.windows().size()
                        * (groups * (2L * (study.moments + study.quantiles.length) + 3L * study.levels.length + 3)
                                + 2L * (study.moments + study.maxN + 1)));
        double backlog = Requirements.backlog(model, Arguments.last(study.edges), study.start.customers());
        Arguments.requireAffordable("windows", customers(), backlog);
        Requirements.memory(2.0 * study.start.customers() > backlog ? "initial-customers" : "windows", backlog);
        SteadyRequest request = request();
        study.requireRoomForHistograms(
                groups * (Math.min(1, request.waitMoments()) + Math.min(1, request.sojournMoments())));
    }

    private void requireMeaning() {
        if (asks(Quantity.WORKLOAD)) {
            Requirements.workload(model);
        }
        if (asks(Quantity.WAIT)) {
            Requirements.singleWait(model, "ask for the sojourn");
        }
        // At closing time those in service finish, and those who wait give up.
        if (followsCustomers() && !(model.abandons() && model.discipline().hasWait())) {
            Requirements.endOfStay(model, "ask for the workload or the queue");
        }

        Arguments.requireUse("max-n", study.maxN >= 0, asks(Quantity.QUEUE), "queue");
        Arguments.requireUse(
                "levels",
                study.levels.length > 0,
                followsCustomers() || asks(Quantity.WORKLOAD),
                "workload, wait, sojourn or flow");
        Arguments.requireUse(
                "quantiles",
                study.quantiles.length > 0,
                asks(Quantity.WAIT) || asks(Quantity.SOJOURN),
                "wait or sojourn");
        study.start.requireRoom(model);
    }

    @Override
    public double cost() {
        return customers() + 2.0 * study.edges.length;
    }

    @Override
    public Speed speed() {
        return Speed.onePath(NANOS_A_CUSTOMER);
    }

    @Override
    public Rows<?> rows() {
        Rows<Void> rows = newRows();
        declare(rows);
        return rows;
    }

    @Override
    public Study.Worker worker(RandomStream stream) {
        Rows<Void> rows = newRows();
        StationWindowPaths.Course course =
                new StationWindowPaths.Course(study.edges, study.start.work(), study.start.customers());
        return rows.worker(new StationWindowPaths(course, declare(rows), stream));
    }

    @Override
    public Sampling sampling(Tally tally, double confidence) {
        return Sampling.of("paths").allowingFor(new UnmetJobs(model, tally, confidence, null));
    }
}
