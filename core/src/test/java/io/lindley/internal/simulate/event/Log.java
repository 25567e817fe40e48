package io.lindley.internal.simulate.event;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;

/** Who left a station, and when. */
final class Log implements Probe.OfDepartures, Probe.OfAbandonments {
    final Map<Long, Double> waits = new HashMap<>();
    final Map<Long, Double> sojourns = new HashMap<>();
    final Map<Long, Double> abandoned = new HashMap<>();

    Log(Station station) {
        station.observe(Probes.of(this));
    }

    @Override
    public void departed(long customer, int classIndex, double wait, double sojourn) {
        waits.put(customer, wait);
        assertThat(sojourns.put(customer, sojourn)).isNull();
    }

    @Override
    public void abandoned(long customer, int classIndex, double stay) {
        assertThat(abandoned.put(customer, stay)).isNull();
    }
}
