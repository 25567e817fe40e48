package io.lindley.internal.simulate.measure;

import io.lindley.internal.simulate.event.Probe;
import java.util.stream.IntStream;

/** The waits and sojourns of those who complete their service: of all of them, and of each class. */
public final class CustomerTimes implements Probe.OfDepartures {
    /** Index 0 is of all customers, and index i of the i-th class. */
    public final Sample[] waits;

    public final Sample[] sojourns;

    private final boolean ofWaits;
    private final boolean ofSojourns;

    /** The samples of all customers have room for so many orders at least, which lanes may need for other totals. */
    CustomerTimes(SteadyRequest request, int fewestOrders) {
        ofWaits = request.waitMoments() > 0;
        ofSojourns = request.sojournMoments() > 0;
        waits = samples(request, request.waitMoments(), fewestOrders);
        sojourns = samples(request, request.sojournMoments(), fewestOrders);
    }

    private static Sample[] samples(SteadyRequest request, int orders, int fewestOrders) {
        return IntStream.rangeClosed(0, request.model().classes().size())
                .mapToObj(index -> new Sample(
                        index == 0 ? Math.max(orders, fewestOrders) : orders,
                        request.levels(),
                        orders > 0 && request.quantiles()
                                ? new Percentiles(request.model().service().mean())
                                : null))
                .toArray(Sample[]::new);
    }

    @Override
    public void departed(long customer, int classIndex, double wait, double sojourn) {
        if (ofWaits) {
            add(waits, classIndex, wait);
        }
        if (ofSojourns) {
            add(sojourns, classIndex, sojourn);
        }
    }

    /** Hears of the first so many departures in these arrays. */
    public void departed(int[] classes, double[] theirWaits, double[] theirSojourns, int count) {
        if (ofWaits) {
            addAll(waits, classes, theirWaits, count);
        }
        if (ofSojourns) {
            addAll(sojourns, classes, theirSojourns, count);
        }
    }

    private static void addAll(Sample[] samples, int[] classes, double[] values, int count) {
        samples[0].addAll(values, count);
        for (int i = 0; samples.length > 1 && i < count; i++) {
            samples[classes[i] + 1].add(values[i]);
        }
    }

    private static void add(Sample[] samples, int classIndex, double value) {
        samples[0].add(value);
        if (samples.length > 1) {
            samples[classIndex + 1].add(value);
        }
    }

    void clear() {
        for (int i = 0; i < waits.length; i++) {
            waits[i].clear();
            sojourns[i].clear();
        }
    }
}
