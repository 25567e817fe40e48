package io.lindley.study;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.internal.theory.network.TrafficEquations;
import io.lindley.model.ArrivalProcess;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import java.util.Optional;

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
            if (!station.facility().isSteady()) {
                throw new BadArgument(
                        at + ".servers",
                        "a schedule changes with time, so without a period it has no steady state" + INSTEAD);
            }
            boolean endless = station.service().values().anyMatch(law -> Double.isInfinite(law.mean()));
            if (endless && network.expressions().noneMatch(Calls::cancels)) {
                throw new BadArgument(at + ".service", "its mean is infinite, so there is no steady state" + INSTEAD);
            }
        }
        TrafficEquations traffic = TrafficEquations.of(network);
        traffic.overloaded().ifPresent(station -> {
            double load = traffic.leastLoad(station);
            throw new BadArgument(
                    "station." + network.stations().get(station).name(),
                    (Double.isInfinite(load)
                                    ? "a request's mean number of visits here, or the time for which they hold a server, is infinite"
                                    : "its load is at least " + Numbers.text(load, 6))
                            + ", and nothing bounds its queue, so there is no steady state" + INSTEAD);
        });
    }

    /** A far tail of the steady state is that of the storm, if there can be one, and no path comes back from that. */
    static void calmSteadyState(Network network) {
        steadyState(network);
        TrafficEquations.of(network).stormProne().ifPresent(station -> {
            throw new BadArgument(
                    "event",
                    "retries could keep station "
                            + network.stations().get(station).name()
                            + " overloaded, and then the far tail of the sojourn is that of a storm; overflow gives the mean time until one");
        });
    }

    static void cycles(Network network) {
        if (network.sources().stream().anyMatch(source -> source.users() > 0)) {
            throw new BadArgument(
                    "event", "closed users never leave, so there are no cycles; ask for max-queue or overflow");
        }
        steadyState(network);
    }

    /** After a rush that does not repeat, a mean time may rest on a path or two in millions that outlast it. */
    static void lastingRates(Network network) {
        boolean changes = network.sources().stream()
                        .flatMap(source -> source.arrivals().stream())
                        .anyMatch(process -> !process.isSteady())
                || network.stations().stream()
                        .anyMatch(station -> !station.facility().isSteady());
        if (changes) {
            throw new BadArgument(
                    "event",
                    "overflow needs profiles and schedules that repeat; give them a period, or ask for max-queue up to a time");
        }
    }

    /** The warning for a network that is calm now, but whose retries would keep a full queue full. */
    static Optional<String> stormWarning(Network network) {
        TrafficEquations traffic = TrafficEquations.of(network);
        return traffic.stormProne().stream()
                .mapToObj(station -> "if every timeout fired, retries would put station "
                        + network.stations().get(station).name() + " at a load of "
                        + Numbers.text(traffic.stormLoad(station), 3)
                        + ", so it may not recover from a full queue, and these rows may describe only the calm before "
                        + "that; `rare --event overflow` gives the mean time until it does")
                .findFirst();
    }
}
