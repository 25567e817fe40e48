package io.lindley.internal.estimate.bigjobs;

import io.lindley.internal.simulate.drive.Horizon;
import io.lindley.internal.simulate.drive.HorizonPaths;
import io.lindley.internal.simulate.drive.Observation;
import io.lindley.internal.simulate.event.Jobs;
import io.lindley.internal.simulate.event.SizeRule;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Paths to a horizon that stand for the ordinary ones whose envelope is above a threshold when they are observed.
 *
 * <p>A job shows in a stable queue only for a time in proportion to its size. So each band is planted only within that
 * time before an observation, which is what the envelope measures. One path serves the observations within a factor of
 * 4 in time, since an early one needs its jobs far sooner than a late one would plant them.
 */
public final class PlantedHorizon implements HorizonPaths.Planting {
    /** The chance that the tagged customer's own job is planted. */
    private static final double OWN_JOB = 0.3;

    /** The ordinary paths of a group pass the threshold at most this often. */
    private static final double BIG_JOBS_A_GROUP = 0.5;

    private static final double WIDEST_RATIO = 4;

    /** The epochs of the study that it serves, from the first to before the last. */
    public final int firstEpoch;

    public final int endEpoch;

    /** What its latest path showed at each of them, in lane 0. */
    public final Observation[] seen;

    /** That path's weights by epoch and growth, up to the observation and up to the tagged customer's leaving. */
    public final double[][] weights;

    public final double[][] taggedWeights;

    private final BigJobs jobs;
    private final SizeBands bands;
    private final Horizon horizon;
    private final BigJobSampler sampler;
    private final BigJobSampler tagged;
    private final HorizonPaths paths;

    private int groupSize;
    private int floor;
    private double threshold;
    private Proposal proposal;
    private Proposal afterwards;
    private double stretch;
    private double clock;
    private int epoch;

    /** The lowest band that could still show at the next observation. */
    private int showing;

    private double ordinary;

    private PlantedHorizon(BigJobs jobs, Horizon whole, int firstEpoch, int endEpoch, RandomStream stream) {
        this.jobs = jobs;
        this.firstEpoch = firstEpoch;
        this.endEpoch = endEpoch;
        bands = jobs.bands;
        horizon = new Horizon(
                whole.model(),
                Arrays.copyOfRange(whole.times(), firstEpoch, endEpoch),
                whole.exponential(),
                whole.initialWork(),
                whole.initialCustomers(),
                whole.tagged(),
                false,
                whole.fading());
        int epochs = endEpoch - firstEpoch;
        seen = Stream.generate(Observation::new).limit(epochs).toArray(Observation[]::new);
        weights = new double[epochs][SizeBands.HIGHEST_GROWTH + 1];
        taggedWeights = new double[epochs][SizeBands.HIGHEST_GROWTH + 1];
        Uniforms uniforms = new Uniforms(stream);
        sampler = new BigJobSampler(jobs, 1 + horizon.jobsBy(whole.times()[endEpoch - 1]), uniforms);
        tagged = new BigJobSampler(jobs, Double.POSITIVE_INFINITY, uniforms);
        proposal = jobs.proposal(bands.top, 1);
        afterwards = proposal;
        paths = new HorizonPaths(horizon, this, stream);
    }

    /** As many as the horizon's observations need. */
    public static List<PlantedHorizon> of(BigJobs jobs, Horizon horizon, RandomStream stream) {
        List<PlantedHorizon> all = new ArrayList<>();
        double[] times = horizon.times();
        int first = 0;
        for (int end = 1; end <= times.length; end++) {
            if (end == times.length || times[end] > WIDEST_RATIO * times[first]) {
                all.add(new PlantedHorizon(jobs, horizon, first, end, stream));
                first = end;
            }
        }
        return all;
    }

    /** How fast the envelope of a model's jobs should fall: at half the rate at which its backlog does at the worst. */
    public static double fading(QueueModel model) {
        ArrivalProcess arrivals = model.arrivalProcess();
        double rate = arrivals.kind() == ArrivalProcess.Kind.PROFILE
                ? Arrays.stream(arrivals.rates()).max().orElseThrow()
                : arrivals.rate();
        double load = rate * model.batch().mean() * model.service().mean() / model.servers();
        return load < 1 ? (1 - load) / 2 : 0;
    }

    /** About the highest that the threshold can be, where a group of ordinary paths has this number of jobs. */
    public static double highestThreshold(QueueModel model, double jobsAGroup) {
        return model.service().upperQuantile(BIG_JOBS_A_GROUP / jobsAGroup);
    }

    /** Starts a chunk with {@code groupSize} ordinary paths in a group. */
    public void beginChunk(int groupSize) {
        if (groupSize == this.groupSize) {
            return;
        }
        this.groupSize = groupSize;
        floor = bands.lowest(lowest -> groupSize * bigJobsAPath(lowest) <= BIG_JOBS_A_GROUP);
        double[] shares = jobs.shares(floor, band -> chances(floor, band));
        Arrays.setAll(shares, cell -> shares[cell] == 0 ? 0 : shares[cell] / chances(floor, cell / bands.classes));
        proposal = new Proposal(bands, shares);
        afterwards = jobs.proposal(floor, OWN_JOB);
        // Where even the last band is met often, nothing needs planting.
        threshold = proposal.total() > 0 && groupSize * bigJobsAPath(floor) <= 1
                ? bands.edge(floor)
                : Double.POSITIVE_INFINITY;
        sampler.plantFrom(floor);
        tagged.plantFrom(floor);
    }

    /** An ordinary path whose envelope is above this is left out. */
    public double threshold() {
        return threshold;
    }

    private double bigJobsAPath(int lowest) {
        double sum = 0;
        for (int cell = lowest * bands.classes; cell < bands.probabilities.length; cell++) {
            sum += bands.probabilities[cell] == 0
                    ? 0
                    : bands.probabilities[cell] * chances(lowest, cell / bands.classes);
        }
        return sum;
    }

    /** How long a job of this band can keep the envelope above the lowest one. */
    private double reach(int lowest, int band) {
        return band == bands.top
                ? Double.POSITIVE_INFINITY
                : (bands.edge(band + 1) - bands.edge(lowest)) / horizon.fading();
    }

    /** About how many of a path's jobs come within that time before an observation; at least 1. */
    private double chances(int lowest, int band) {
        double reach = reach(lowest, band);
        double[] times = horizon.times();
        double sum = reach >= times[0] ? horizon.initialCustomers() : 0;
        for (int i = 0; i < times.length; i++) {
            sum += horizon.jobsBy(times[i]) - horizon.jobsBy(Math.max(i == 0 ? 0 : times[i - 1], times[i] - reach));
        }
        return Math.max(1, sum);
    }

    /** Runs the planted path of a group with this number of ordinary ones, and returns its customers. */
    public double run(int ordinary) {
        this.ordinary = ordinary;
        paths.run(1, seen);
        return seen[seen.length - 1].jobs[0];
    }

    @Override
    public void begin(double stretch) {
        this.stretch = stretch;
        clock = 0;
        epoch = 0;
        showing = bands.top;
        sampler.restart();
        sampler.first.start(proposal, 1 / Math.max(1, stretch), Double.POSITIVE_INFINITY);
    }

    @Override
    public void pass(double duration) {
        clock += duration;
    }

    @Override
    public double size(double drawn, Jobs source) {
        double ahead = stretch * horizon.times()[epoch] - clock;
        while (showing > floor && bands.edge(showing) - bands.edge(floor) >= ahead * horizon.fading()) {
            showing--;
        }
        sampler.first.restrict(showing * bands.classes);
        return sampler.size(drawn, source);
    }

    @Override
    public void observed(int observed) {
        sampler.weigh(ordinary, weights[observed]);
        epoch = observed + 1;
        showing = bands.top;
    }

    @Override
    public SizeRule forTagged(int observed) {
        tagged.copyFrom(sampler);
        tagged.first.start(afterwards, 1, 1);
        return tagged;
    }

    @Override
    public void followed(int observed) {
        tagged.weigh(ordinary, taggedWeights[observed]);
    }
}
