package io.lindley.study;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Spelling;
import io.lindley.model.ArrivalProcess;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import java.util.List;

/** What the questions need of a network before they have a meaning. A refusal's argument is the key at fault. */
final class NetworkRequirements {
    private static final String INSTEAD = "; ask for `transient` instead";

    private NetworkRequirements() {}

    /** How many times a row is given: for all sources together, and for each if there are several. */
    static int kinds(Network network) {
        return network.sources().size() > 1 ? network.sources().size() + 1 : 1;
    }

    static void steadyState(Network network) {
        for (SourceModel source : network.sources()) {
            String at = "source." + source.name();
            if (!source.arrivals().map(ArrivalProcess::isSteady).orElse(true)) {
                throw new BadArgument(
                        at + ".arrivals",
                        "a profile changes with time, so without a period it has no steady state" + INSTEAD);
            }
            if (source.users() == 0
                    ? source.rate() == 0
                    : Double.isInfinite(source.think().mean())) {
                throw new BadArgument(
                        at, "the mean time between its requests is infinite, so there is no steady state" + INSTEAD);
            }
        }
        for (StationModel station : network.stations()) {
            String at = "station." + station.name();
            if (station.facility()
                    .schedule()
                    .filter(schedule -> !schedule.counts().repeats())
                    .isPresent()) {
                throw new BadArgument(
                        at + ".servers",
                        "a schedule changes with time, so without a period it has no steady state" + INSTEAD);
            }
            boolean endless = station.service().values().anyMatch(law -> Double.isInfinite(law.mean()));
            if (endless && network.expressions().noneMatch(Calls::cancels)) {
                throw new BadArgument(at + ".service", "its mean is infinite, so there is no steady state" + INSTEAD);
            }
        }
    }

    /** The station of this name, as an index. */
    static int station(Network network, String name) {
        if (network.indexOf(name) < 0) {
            List<String> names =
                    network.stations().stream().map(StationModel::name).toList();
            throw new BadArgument("station", "there is no station '" + name + "'" + Spelling.hint(name, names));
        }
        return network.indexOf(name);
    }
}
