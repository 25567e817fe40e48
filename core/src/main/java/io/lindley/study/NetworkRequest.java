package io.lindley.study;

import io.lindley.base.errors.BadArgument;
import io.lindley.network.Network;
import io.lindley.study.Stationary.Quantity;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** The rows that are asked of a network, in its steady state or in windows. */
record NetworkRequest(
        Network network, Set<Quantity> families, int moments, int maxN, double[] levels, double[] quantiles) {
    static final Set<Quantity> ALL =
            Collections.unmodifiableSet(EnumSet.of(Quantity.QUEUE, Quantity.SOJOURN, Quantity.FLOW));

    static void requireFamilies(Collection<Quantity> families) {
        if (families.isEmpty() || !ALL.containsAll(families)) {
            throw new BadArgument("of", "the rows of a network are those of queue, sojourn and flow");
        }
    }

    boolean asks(Quantity quantity) {
        return families.contains(quantity);
    }

    /** Refuses a setting that would add no row. */
    void requireMeaning() {
        requireFamilies(families);
        Arguments.requireUse("max-n", maxN >= 0, asks(Quantity.QUEUE), "queue");
        Arguments.requireUse(
                "levels", levels.length > 0, asks(Quantity.SOJOURN) || asks(Quantity.FLOW), "sojourn or flow");
        Arguments.requireUse("quantiles", quantiles.length > 0, asks(Quantity.SOJOURN), "sojourn");
    }

    /** About how many rows there are. */
    long rowCount() {
        long ofStation = (asks(Quantity.QUEUE) ? moments + (maxN + 1L) : 0)
                + (asks(Quantity.SOJOURN) ? moments : 0)
                + (asks(Quantity.FLOW) ? 4 : 0);
        long stations = network.stations().size();
        return NetworkRequirements.kinds(network) * (stations * ofStation + levels.length + quantiles.length)
                + (asks(Quantity.FLOW) ? stations * levels.length : 0);
    }
}
