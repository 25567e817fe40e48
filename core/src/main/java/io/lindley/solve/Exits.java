package io.lindley.solve;

import io.lindley.base.text.Numbers;
import io.lindley.engine.Row;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The ways in which customers can leave a station unserved, and what follows from them for a target.
 *
 * @param loses whether an arrival can find the station full
 * @param abandons whether a customer can give up
 */
record Exits(boolean loses, boolean abandons) {
    static boolean isLoss(Row row) {
        return row.quantity().equals("loss_probability") || row.quantity().equals("lost");
    }

    private static boolean isAbandonment(Row row) {
        return row.quantity().equals("abandon_probability") || row.quantity().equals("abandoned");
    }

    Optional<String> whyAlwaysMet(Target target, Unknown unknown) {
        if (target.atLeast()) {
            return Optional.empty();
        }
        if (isLoss(target.row()) && !loses) {
            String remedy = unknown == Unknown.SERVERS
                    ? "If an arrival that finds every server busy is turned away, as with beds or lines, ask with --servers inf --solve capacity. If some may wait, give --capacity"
                    : "Give --capacity, which is the number of servers if nobody may wait";
            return Optional.of("nothing is lost without a capacity. " + remedy
                    + (abandons ? ". Those who give up are counted by abandon_probability" : ""));
        }
        return isAbandonment(target.row()) && !abandons
                ? Optional.of(
                        "nobody gives up without a patience, or where every service begins at once. Give --patience"
                                + (loses ? ". Those who find no room are counted by loss_probability" : ""))
                : Optional.empty();
    }

    /** The meaning is the target's row under its usual name. */
    Optional<String> leavesOut(Target target, Row meaning, List<Target> all) {
        String name = target.row().quantity();
        boolean countsAll = all.stream()
                .anyMatch(other -> other.atLeast() && other.row().quantity().equals("service_level"));
        boolean lossIsFree = loses && !countsAll && !bounds(all, Exits::isLoss);
        boolean abandonmentIsFree = abandons && !countsAll && !bounds(all, Exits::isAbandonment);
        if (meaning.quantity().matches("(wait|sojourn)_.*") && (lossIsFree || abandonmentIsFree)) {
            String others = loses && abandons ? "are lost or give up" : loses ? "are lost" : "give up";
            Double level = meaning.at().get("x");
            double within = level != null ? level : meaning.at().containsKey("p") ? target.bound() : Double.NaN;
            String whole = meaning.quantity().startsWith("wait") && !Double.isNaN(within)
                    ? "service_level{x=" + Numbers.text(within)
                            + "} is the share of all arrivals whose service begins within that time"
                    : "add a target on " + (abandonmentIsFree ? "abandon_probability" : "loss_probability")
                            + " to bound them";
            return Optional.of(
                    name + " counts only the customers who are served, and not those who " + others + "; " + whole);
        }
        if (loses && abandons && (isLoss(meaning) ? abandonmentIsFree : isAbandonment(meaning) && lossIsFree)) {
            return Optional.of(
                    name + " does not count the customers who " + (isLoss(meaning) ? "give up" : "are lost"));
        }
        return Optional.empty();
    }

    private static boolean bounds(List<Target> targets, Predicate<Row> kind) {
        return targets.stream().anyMatch(target -> !target.atLeast() && kind.test(target.row()));
    }
}
