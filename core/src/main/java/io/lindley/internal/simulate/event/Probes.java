package io.lindley.internal.simulate.event;

import java.util.List;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Some probes, sorted by the events that they hear of, so that a station can switch to them at no cost. */
public final class Probes {
    public static final Probes NONE = of();

    // Each is null if nobody listens. A loop over the listeners of every event would cost more than most probes do.
    final Probe.@Nullable OfTime ofTime;
    final Probe.@Nullable OfArrivals ofArrivals;
    final Probe.@Nullable OfDepartures ofDepartures;
    final Probe.@Nullable OfAbandonments ofAbandonments;
    final Probe.@Nullable OfPreemptions ofPreemptions;

    private Probes(List<? extends Probe> probes) {
        ofTime = joined(probes, Probe.OfTime.class, (first, second) -> (station, duration) -> {
            first.stretch(station, duration);
            second.stretch(station, duration);
        });
        ofArrivals = joined(probes, Probe.OfArrivals.class, (first, second) -> found -> {
            first.arrived(found);
            second.arrived(found);
        });
        ofDepartures = joined(probes, Probe.OfDepartures.class, (first, second) -> (customer, index, wait, sojourn) -> {
            first.departed(customer, index, wait, sojourn);
            second.departed(customer, index, wait, sojourn);
        });
        ofAbandonments = joined(probes, Probe.OfAbandonments.class, (first, second) -> (customer, index, stay) -> {
            first.abandoned(customer, index, stay);
            second.abandoned(customer, index, stay);
        });
        ofPreemptions = joined(probes, Probe.OfPreemptions.class, (first, second) -> (residual, sign) -> {
            first.preempted(residual, sign);
            second.preempted(residual, sign);
        });
    }

    public static Probes of(Probe... probes) {
        return of(List.of(probes));
    }

    public static Probes of(List<? extends Probe> probes) {
        return new Probes(probes);
    }

    private static <P> @Nullable P joined(List<? extends Probe> probes, Class<P> kind, BinaryOperator<P> both) {
        return probes.stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .reduce(both)
                .orElse(null);
    }
}
