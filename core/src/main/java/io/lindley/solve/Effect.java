package io.lindley.solve;

import java.util.regex.Pattern;

/** What a step in the safe direction does for a target: more servers, more capacity or less load. */
enum Effect {
    HELPS,
    HINDERS,
    UNKNOWN;

    /** The rows that grow with the customers who are admitted. */
    private static final Pattern CONGESTION = Pattern.compile(
            "(wait|sojourn|workload|busy_period|max)_.*|queue_(moment|max)|abandon_probability|abandoned|utilisation");

    /** The effect that the name of the target's row implies. */
    static Effect of(Unknown unknown, Target target) {
        String quantity = target.row().quantity();
        boolean rises;
        if (quantity.endsWith("_cdf") || quantity.endsWith("_pmf") || quantity.endsWith("_covariance")) {
            return UNKNOWN;
        } else if (CONGESTION.matcher(quantity).matches()) {
            rises = unknown == Unknown.CAPACITY;
        } else if (Exits.isLoss(target.row())) {
            rises = false;
        } else if (quantity.equals("throughput") || quantity.equals("departures_moment")) {
            rises = unknown != Unknown.LOAD;
        } else if (quantity.equals("service_level")) {
            rises = true;
        } else {
            return UNKNOWN;
        }
        return rises == target.atLeast() ? HELPS : HINDERS;
    }
}
