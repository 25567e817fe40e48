package io.lindley.internal.station;

import java.util.List;
import java.util.stream.Stream;

/** Some probes, sorted by the events that they hear of, so that a station can switch to them at no cost. */
public final class Probes {
    public static final Probes NONE = of();

    final Probe.OfTime[] ofTime;
    final Probe.OfArrivals[] ofArrivals;
    final Probe.OfDepartures[] ofDepartures;
    final Probe.OfAbandonments[] ofAbandonments;
    final Probe.OfPreemptions[] ofPreemptions;

    private Probes(List<? extends Probe> probes) {
        ofTime = only(probes, Probe.OfTime.class).toArray(Probe.OfTime[]::new);
        ofArrivals = only(probes, Probe.OfArrivals.class).toArray(Probe.OfArrivals[]::new);
        ofDepartures = only(probes, Probe.OfDepartures.class).toArray(Probe.OfDepartures[]::new);
        ofAbandonments = only(probes, Probe.OfAbandonments.class).toArray(Probe.OfAbandonments[]::new);
        ofPreemptions = only(probes, Probe.OfPreemptions.class).toArray(Probe.OfPreemptions[]::new);
    }

    public static Probes of(Probe... probes) {
        return of(List.of(probes));
    }

    public static Probes of(List<? extends Probe> probes) {
        return new Probes(probes);
    }

    private static <P> Stream<P> only(List<? extends Probe> probes, Class<P> kind) {
        return probes.stream().filter(kind::isInstance).map(kind::cast);
    }
}
