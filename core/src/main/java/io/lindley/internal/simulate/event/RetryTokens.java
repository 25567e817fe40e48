package io.lindley.internal.simulate.event;

import io.lindley.network.Calls;
import java.util.Arrays;
import java.util.List;

/** The buckets of the tries that have a retry budget. Bucket -1 stands for none, and is never empty. */
final class RetryTokens {
    /** Ten shares of 0.1 make a token, as they do on paper. */
    private static final double WHOLE_TOKEN = 1 - 1e-9;

    private final double[] shares;
    private final double[] bursts;
    private final double[] tokens;

    /** By bucket, the first tries and the retries that were wanted, since this path last started. A copy keeps its own. */
    private final long[] firstTries;

    private final long[] retries;

    RetryTokens(List<Calls.RetryBudget> budgets) {
        shares = budgets.stream().mapToDouble(Calls.RetryBudget::share).toArray();
        bursts = budgets.stream().mapToDouble(Calls.RetryBudget::burst).toArray();
        tokens = new double[bursts.length];
        firstTries = new long[bursts.length];
        retries = new long[bursts.length];
    }

    /** Adds the share of a first try. */
    void earn(int bucket) {
        if (bucket >= 0) {
            firstTries[bucket]++;
            tokens[bucket] = Math.min(bursts[bucket], tokens[bucket] + shares[bucket]);
        }
    }

    /** Takes the token of a retry, and returns false if there is none. */
    boolean spend(int bucket) {
        if (bucket < 0) {
            return true;
        }
        retries[bucket]++;
        boolean enough = tokens[bucket] >= WHOLE_TOKEN;
        tokens[bucket] -= enough ? 1 : 0;
        return enough;
    }

    /**
     * About how long the slowest bucket takes to forget that it started full, as a multiple of the time since the start.
     * Its level is a random walk with about the variance of the count of retries. One that surely drifts up stays near
     * its start. Any other is crossed by its drift, taken at the least that it may be, or else by diffusion.
     */
    double settling() {
        double longest = 0;
        for (int bucket = 0; bucket < tokens.length; bucket++) {
            double wanted = (double) retries[bucket];
            double drain = wanted - shares[bucket] * (double) firstTries[bucket];
            double doubt = 2 * Math.sqrt(wanted);
            if (wanted > 0 && drain > -doubt) {
                double byDrift = drain > doubt ? 2 / (drain - doubt) : Double.POSITIVE_INFINITY;
                longest = Math.max(longest, bursts[bucket] * Math.min(byDrift, bursts[bucket] / wanted));
            }
        }
        return longest;
    }

    void clear() {
        Arrays.fill(firstTries, 0);
        Arrays.fill(retries, 0);
        System.arraycopy(bursts, 0, tokens, 0, tokens.length);
    }

    void copyFrom(RetryTokens other) {
        System.arraycopy(other.tokens, 0, tokens, 0, tokens.length);
    }
}
