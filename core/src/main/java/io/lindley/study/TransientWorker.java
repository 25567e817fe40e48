package io.lindley.study;

import static io.lindley.internal.kernel.Stage.LANES;

import io.lindley.engine.Study;
import io.lindley.internal.kernel.Stage;
import io.lindley.internal.kernel.math.Log;
import io.lindley.internal.path.Station;
import io.lindley.internal.path.TransientPaths;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import java.util.Arrays;

/** Runs the paths of a {@link Transient}, 64 at a time, and tallies what it sees. */
final class TransientWorker implements Study.Worker {
    /** An exponential variate made from 52 bits is below this. */
    private static final double LONGEST_EXPONENTIAL = 37;

    private final Transient study;
    private final TransientRows rows;
    private final RandomStream stream;
    private final TransientPaths paths;
    private final BigJobMoments[] bigJobs;
    private final int bigJobOrders;
    private final double[] clocks = new double[LANES];
    private final Stage toExponential;
    private final double[] work = new double[LANES];
    private final double[][] samples;

    TransientWorker(Transient study, RandomStream stream) {
        this.study = study;
        this.stream = stream;
        rows = new TransientRows(study);
        bigJobOrders = study.bigJobOrders();
        double horizon = study.time(study.epochs.length - 1) * (study.exponential ? LONGEST_EXPONENTIAL : 1);
        paths = new TransientPaths(study.model, horizon, bigJobOrders > 0, stream);
        bigJobs = new BigJobMoments[bigJobOrders > 0 ? study.epochs.length : 0];
        Arrays.setAll(bigJobs, epoch -> new BigJobMoments(study.model.service(), bigJobOrders, study.jobsBy(epoch)));
        toExponential = stream.kernels().of(new Log(clocks, -1));
        samples = new double[study.moments][LANES];
        Arrays.fill(clocks, 1);
    }

    @Override
    public Tally run(long replications) {
        Tally tally = rows.emptyTally();
        for (long left = replications; left > 0; left -= LANES) {
            int count = (int) Math.min(left, LANES);
            if (study.exponential) {
                stream.uniforms(clocks);
                Stage.call(toExponential, 0, LANES);
            }
            paths.begin(study.initialWork, study.initialCustomers);
            double now = 0;
            for (int epoch = 0; epoch < study.epochs.length; epoch++) {
                // Looking a hair late keeps rounding from deciding events that fall on the very time of observation.
                double late = study.exponential ? 0 : study.time(epoch) * Station.TIE;
                paths.run(study.time(epoch) + late - now, clocks);
                now = study.time(epoch) + late;
                observeWorkload(tally, epoch, count, late);
                observeQueue(tally, epoch, count);
            }
            double jobs = 0;
            for (int lane = 0; lane < count; lane++) {
                jobs += paths.jobs(lane) - study.initialCustomers;
            }
            tally.addCustomers((long) jobs);
        }
        return tally;
    }

    private void observeWorkload(Tally tally, int epoch, int count, double late) {
        int servers = study.model.servers();
        for (int lane = 0; lane < LANES; lane++) {
            work[lane] = paths.work[lane] + late * Math.min((int) paths.present[lane], servers);
        }
        raise(work);
        if (bigJobOrders > 0) {
            bigJobs[epoch].sample(paths, work, samples);
        }
        for (int k = 1; k <= study.moments; k++) {
            tally.observe(rows.workloadSeries(epoch, k), samples[k - 1], count);
        }
        for (int level = 0; level < study.levels.length; level++) {
            tally.add(rows.tailSum(epoch, level), Averages.countAbove(paths.work, count, study.levels[level]));
        }
    }

    private void observeQueue(Tally tally, int epoch, int count) {
        raise(paths.present);
        for (int k = 1; k <= study.moments; k++) {
            tally.observe(rows.queueSeries(epoch, k), samples[k - 1], count);
        }
        tally.add(rows.idleSum(epoch), count - Averages.countAbove(paths.present, count, 0));
        for (int lane = 0; study.maxN >= 0 && lane < count; lane++) {
            if (paths.present[lane] <= study.maxN) {
                tally.add(rows.pmfSum(epoch, (int) paths.present[lane]), 1);
            }
        }
    }

    /** Fills the samples with the powers of the values. */
    private void raise(double[] values) {
        System.arraycopy(values, 0, samples[0], 0, LANES);
        for (int k = 1; k < samples.length; k++) {
            double[] lower = samples[k - 1];
            double[] higher = samples[k];
            for (int lane = 0; lane < LANES; lane++) {
                higher[lane] = lower[lane] * values[lane];
            }
        }
    }
}
