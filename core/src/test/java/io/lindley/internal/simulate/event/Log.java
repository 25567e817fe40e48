package io.lindley.internal.simulate.event;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.AbstractMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Who has left a station, and after how long, by the number of each. The maps follow the station's logs. */
final class Log {
    private final ExitLog served = new ExitLog();
    private final ExitLog gaveUp = new ExitLog();

    final Map<Long, Double> waits = new View(served, true);
    final Map<Long, Double> sojourns = new View(served, false);
    final Map<Long, Double> abandoned = new View(gaveUp, false);

    Log(Station station) {
        station.logExits(served, gaveUp);
    }

    private static final class View extends AbstractMap<Long, Double> {
        private final ExitLog log;
        private final boolean ofWaits;
        private final Map<Long, Double> read = new HashMap<>();

        View(ExitLog log, boolean ofWaits) {
            this.log = log;
            this.ofWaits = ofWaits;
        }

        private Map<Long, Double> current() {
            for (int i = read.size(); i < log.count; i++) {
                assertThat(read.put(log.numbers[i], ofWaits ? log.waits[i] : log.stays[i]))
                        .isNull();
            }
            return read;
        }

        @Override
        public Double get(Object number) {
            return current().get(number);
        }

        @Override
        public Set<Map.Entry<Long, Double>> entrySet() {
            return current().entrySet();
        }
    }
}
