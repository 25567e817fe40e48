package io.lindley.internal.simulate.event;

import io.lindley.network.Calls;
import java.util.List;

/** The buckets of the tries that have a retry budget. Bucket -1 stands for none, and is never empty. */
final class RetryTokens {
    /** Ten shares of 0.1 make a token, as they do on paper. */
    private static final double WHOLE_TOKEN = 1 - 1e-9;

    private final double[] shares;
    private final double[] bursts;
    private final double[] tokens;

    RetryTokens(List<Calls.RetryBudget> budgets) {
        shares = budgets.stream().mapToDouble(Calls.RetryBudget::share).toArray();
        bursts = budgets.stream().mapToDouble(Calls.RetryBudget::burst).toArray();
        tokens = new double[bursts.length];
    }

    /** Adds the share of a first try. */
    void earn(int bucket) {
        if (bucket >= 0) {
            tokens[bucket] = Math.min(bursts[bucket], tokens[bucket] + shares[bucket]);
        }
    }

    /** Takes the token of a retry, and returns false if there is none. */
    boolean spend(int bucket) {
        if (bucket < 0) {
            return true;
        }
        boolean enough = tokens[bucket] >= WHOLE_TOKEN;
        tokens[bucket] -= enough ? 1 : 0;
        return enough;
    }

    void clear() {
        System.arraycopy(bursts, 0, tokens, 0, tokens.length);
    }

    void copyFrom(RetryTokens other) {
        System.arraycopy(other.tokens, 0, tokens, 0, tokens.length);
    }
}
