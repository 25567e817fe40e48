package io.lindley.internal.estimate.rare.splitting.network;

import io.lindley.base.text.Numbers;
import io.lindley.model.ArrivalProcess;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The rarest turn that a path can take at a stroke: a branch of a choice, a request of a quiet source, a pause or a
 * burst. Splitting cannot make such a turn likelier, and a far level may be reached mostly by way of it. So a pilot run is
 * trusted only if it has grown enough trees to have met it.
 *
 * @param perTree about how often a tree takes it near its root
 */
record RarestTurn(String words, double perTree) {
    /** A pilot run must expect to meet the turn this often. */
    private static final double MEETINGS = 10;

    /** A turn that is this much rarer than the event cannot be its cause. */
    private static final double NEGLIGIBLE = 1e-3;

    /** For trees that each span this time. They follow this share of the requests, and only the turns of those count. */
    static RarestTurn of(Network network, double treeTime, double requestRate, double followed) {
        List<RarestTurn> turns = new ArrayList<>(List.of(new RarestTurn("nothing", Double.POSITIVE_INFINITY)));
        double requests = Math.max(1, treeTime * requestRate) * followed;
        network.expressions().forEach(calls -> {
            if (calls instanceof Calls.Choice choice) {
                for (int i = 0; i < choice.parts().size(); i++) {
                    double chance = choice.probabilities().get(i);
                    if (chance > 0 && !choice.parts().get(i).equals(Calls.FAIL)) {
                        turns.add(new RarestTurn("a choice of probability " + Numbers.text(chance), chance * requests));
                    }
                }
            }
        });
        for (SourceModel source : network.sources()) {
            ArrivalProcess arrivals = source.arrivals().orElse(null);
            double rate = arrivals == null ? source.users() / source.think().mean() : source.rate();
            if (network.sources().size() > 1 && rate > 0) {
                turns.add(new RarestTurn("a request of " + source.name(), rate * treeTime * followed));
            }
            if (arrivals != null && arrivals.isSteady() && arrivals.rates().length > 1) {
                double cycle = Arrays.stream(arrivals.stays()).sum();
                turns.add(new RarestTurn("a burst of " + source.name(), treeTime / cycle));
            }
        }
        for (StationModel station : network.stations()) {
            station.facility()
                    .pauses()
                    .ifPresent(pauses -> turns.add(new RarestTurn(
                            "a pause of " + station.name(), station.facility().queues() * treeTime / pauses.cycle())));
        }
        return turns.stream()
                .filter(turn -> turn.perTree > 0)
                .min(Comparator.comparingDouble(RarestTurn::perTree))
                .orElseThrow();
    }

    /** The trees that a pilot run needs, if they score this much on average. */
    double fewestTrees(double score) {
        return perTree < NEGLIGIBLE * score ? 0 : MEETINGS / perTree;
    }
}
