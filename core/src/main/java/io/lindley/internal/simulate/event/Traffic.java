package io.lindley.internal.simulate.event;

import io.lindley.base.vector.Kernels;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Variates;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Batch;
import io.lindley.model.QueueModel;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import java.util.function.DoubleSupplier;
import java.util.function.Function;

/**
 * One path of a model: its station, and the gaps, batches and jobs that feed it. Drivers decide how far it goes.
 *
 * <p>Between calls the path has a next arrival, some time ahead. A driver either steps from arrival to arrival, with
 * {@link #awaitArrival} and {@link #admitBatch}, or lets {@link #runFor} do so.
 */
public final class Traffic {
    public final Station station;
    public final Gaps gaps;
    public final Jobs jobs;

    private final QueueModel model;
    private final Batch batch;
    private final boolean single;
    private final RandomStream stream;
    private final Draws draws;
    private final DoubleSupplier batchDraws;
    private double untilArrival;

    /** The customers of the batch in hand who are still to be admitted. */
    private int matesLeft;

    private Traffic(QueueModel model, RandomStream stream, Draws draws, Gaps gaps, Jobs jobs) {
        this.model = model;
        this.stream = stream;
        this.draws = draws;
        this.gaps = gaps;
        this.jobs = jobs;
        batchDraws = draws.forUse(CommonDraws.Use.BATCHES, 0).uniforms;
        batch = model.batch();
        single = batch.equals(Batch.NONE);
        station = stationOf(model, draws);
    }

    /** A path whose variates are as cheap as the model allows. */
    public static Traffic of(QueueModel model, RandomStream stream) {
        return of(model, stream, law -> Variates.forQueue(law, model.saturation(), stream));
    }

    /** A path whose variates have all 52 bits. */
    public static Traffic precise(QueueModel model, RandomStream stream) {
        return of(model, stream, law -> Variates.of(law, stream));
    }

    /** A path of a trial run that sizes a study. It is the same for every seed, so it depends on the model alone. */
    public static Traffic trial(QueueModel model) {
        return precise(model, trialStream());
    }

    /** The random numbers of every trial run. */
    public static RandomStream trialStream() {
        return RandomStream.of(Generator.SPLITMIX, 0x747269616cL, Kernels.SCALAR);
    }

    private static Traffic of(QueueModel model, RandomStream stream, Function<Distribution, Variates> variates) {
        if (stream.isPaired()) {
            return paired(model, stream);
        }
        ArrivalProcess process = model.arrivalProcess();
        Gaps gaps = new Gaps(process, Draws.each(variates.apply(process.gaps().orElse(Exponential.withRate(1)))));
        Uniforms uniforms = new Uniforms(stream);
        Draws draws = new Draws(uniforms, law -> Draws.each(Variates.of(law, stream)));
        return new Traffic(model, stream, draws, gaps, new Jobs(model, variates, variates, uniforms));
    }

    private static Traffic paired(QueueModel model, RandomStream stream) {
        Draws draws = Draws.of(stream);
        ArrivalProcess process = model.arrivalProcess();
        Gaps gaps = new Gaps(
                process, draws.forUse(CommonDraws.Use.GAPS, 0).of(process.gaps().orElse(Exponential.withRate(1))));
        DoubleSupplier ofJobs = draws.forUse(CommonDraws.Use.JOBS, 0).uniforms;
        DoubleSupplier ofPatience = draws.forUse(CommonDraws.Use.PATIENCES, 0).uniforms;
        Jobs jobs = new Jobs(
                model,
                law -> Variates.oneByOne(law, ofJobs, stream),
                law -> Variates.oneByOne(law, ofPatience, stream),
                ofJobs);
        return new Traffic(model, stream, draws, gaps, jobs);
    }

    /** On a paired stream, uniforms that are kept for a driver's use with this index. Otherwise the given ones. */
    public DoubleSupplier commonUniforms(int index, DoubleSupplier otherwise) {
        return stream.isPaired() ? draws.forUse(CommonDraws.Use.DRIVER, index).uniforms : otherwise;
    }

    /** On a paired stream, brings the coming customers into step with the other models' paths, as each restart does. */
    public void align() {
        draws.align();
    }

    /** A station of the model, which can copy that of any of its paths. */
    public static Station stationOf(QueueModel model, Draws draws) {
        double scale = Math.min(
                EventEngine.typical(model.service()),
                EventEngine.typical(model.arrivalProcess().gapShape()));
        return Station.alone(model.facility(), model.abandons(), Double.isFinite(scale) ? scale : 0, draws);
    }

    /** Another path of the model. It draws from the same sources, so it costs no more than a station. */
    public Traffic fork() {
        return new Traffic(model, stream, draws, gaps.fork(), jobs);
    }

    /** Takes on the state of a fork of this path, the time to its next arrival included. */
    public void copyFrom(Traffic other) {
        station.copyFrom(other.station);
        gaps.copyFrom(other.gaps);
        untilArrival = other.untilArrival;
        matesLeft = other.matesLeft;
    }

    /** Starts afresh at time 0: empty, and one gap before the first arrival. */
    public void restart() {
        restartAtArrival(0);
        drawGap();
    }

    /** Starts afresh, empty, at the instant of an arrival in this phase. */
    public void restartAtArrival(int phase) {
        align();
        station.clear();
        gaps.restart(phase);
        matesLeft = 0;
        untilArrival = 0;
    }

    /** The time to the next arrival, which is infinite if there is none. */
    public double untilArrival() {
        return untilArrival;
    }

    /** Lets time pass up to the next arrival. Returns the part of it in which somebody was present. */
    public double awaitArrival() {
        double busy = station.elapse(untilArrival);
        untilArrival = 0;
        return busy;
    }

    /** Lets some time pass, in which nobody arrives. Returns the part of it in which somebody was present. */
    public double await(double time) {
        untilArrival = untilArrival > time ? untilArrival - time : 0;
        return station.elapse(time);
    }

    /** Admits the batch that is due now, and draws the gap to the next. */
    public void admitBatch() {
        int left = drawBatch();
        do {
            admitOne();
        } while (--left > 0);
        drawGap();
    }

    /**
     * Admits the customer who is due now, and returns false if it is lost. The next is due at once if it is of the same
     * batch, and otherwise after a fresh gap.
     */
    public boolean admitNext() {
        if (matesLeft == 0) {
            matesLeft = drawBatch();
        }
        boolean admitted = admitOne();
        if (--matesLeft == 0) {
            drawGap();
        }
        return admitted;
    }

    /** Whether the next customer is the first of a batch. */
    public boolean isBetweenBatches() {
        return matesLeft == 0;
    }

    /** Draws the number of customers in a batch. */
    public int drawBatch() {
        return single ? 1 : batch.draw(batchDraws);
    }

    /** Draws the gap to the next arrival, from now. */
    public void drawGap() {
        untilArrival = gaps.next();
    }

    /** Admits one fresh customer now, and returns false if it is lost. */
    public boolean admitOne() {
        double size = jobs.nextSize();
        return station.admit(size, jobs.classIndex(), jobs.nextPatience());
    }

    /** Runs on for this long, with the arrivals up to and including its last instant. */
    public void runFor(double time) {
        stream.checkWanted();
        double left = time;
        while (untilArrival <= left) {
            left -= untilArrival;
            station.elapse(untilArrival);
            admitBatch();
        }
        await(left);
    }
}
