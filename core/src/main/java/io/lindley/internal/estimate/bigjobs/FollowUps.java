package io.lindley.internal.estimate.bigjobs;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What is planted in the aftermath of a big job of each band. Any thread may fill the cache, with the same values. */
final class FollowUps {
    /** The expected number of larger jobs that are planted in an aftermath's first window. */
    private static final double LARGER_JOBS = 0.1;

    /** The same for its companions, where a line needs several big jobs at once. */
    private static final double COMPANIONS = 0.6;

    /** The same for jobs of its own band, where the law all but ends there and has no larger ones to plant. */
    private static final double PEERS = 0.2;

    /** A law all but ends in a band if fewer than this share of the jobs from there on are twice as large. */
    private static final double BEYOND_THE_END = 1e-3;

    /** A companion may be this number of bands smaller than the job before it. */
    static final int COMPANION_BANDS = 4;

    private final BigJobs jobs;
    private final SizeBands bands;

    /** By whether companions are wanted, and by band. */
    private final @Nullable Proposal[][] cache;

    FollowUps(BigJobs jobs, SizeBands bands) {
        this.jobs = jobs;
        this.bands = bands;
        cache = new Proposal[2][bands.top + 1];
    }

    Proposal after(int band, boolean companions) {
        Proposal known = cache[companions ? 1 : 0][band];
        if (known == null) {
            known = followUp(band, companions);
            cache[companions ? 1 : 0][band] = known;
        }
        return known;
    }

    private Proposal followUp(int band, boolean companions) {
        double[] shares = band < bands.top
                ? BigJobs.normalised(jobs.shares(band + 1, any -> 1), LARGER_JOBS)
                : new double[bands.probabilities.length];
        boolean last = band + 2 <= bands.top && bands.from(band + 2) < BEYOND_THE_END * bands.from(band);
        int floor = companions ? Math.max(0, band - COMPANION_BANDS) : band;
        double[] alike = new double[shares.length];
        for (int cell = floor * bands.classes; (companions || last) && cell < alike.length; cell++) {
            // A companion counts for as long as it overlaps the job before it.
            double overlap = bands.edge(Math.min(band, cell / bands.classes)) / bands.edge(band);
            alike[cell] = bands.probabilities[cell] * overlap * overlap;
        }
        double[] companion = BigJobs.normalised(alike, companions ? COMPANIONS : PEERS);
        Arrays.setAll(shares, cell -> shares[cell] + companion[cell]);
        return new Proposal(bands, shares);
    }
}
