package io.lindley.internal.simulate.measure;

import io.lindley.internal.simulate.event.ExitLog;
import java.util.stream.IntStream;

/** The waits and sojourns of those who complete their service: of all of them, and of each class. */
public final class CustomerTimes {
    /** Index 0 is of all customers, and index i of the i-th class. */
    public final Sample[] waits;

    public final Sample[] sojourns;

    private final boolean ofWaits;
    private final boolean ofSojourns;

    /** The samples of all customers have room for at least {@code fewestOrders}, which lanes may need for other totals. */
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

    /** Whether anything is measured. */
    boolean isWanted() {
        return ofWaits || ofSojourns;
    }

    /** Adds those in a log, and clears it. */
    void read(ExitLog served) {
        if (ofWaits) {
            addAll(waits, served.classes, served.waits, served.count);
        }
        if (ofSojourns) {
            addAll(sojourns, served.classes, served.stays, served.count);
        }
        served.clear();
    }

    private static void addAll(Sample[] samples, int[] classes, double[] values, int count) {
        samples[0].addAll(values, count);
        for (int i = 0; samples.length > 1 && i < count; i++) {
            samples[classes[i] + 1].add(values[i]);
        }
    }

    void clear() {
        for (int i = 0; i < waits.length; i++) {
            waits[i].clear();
            sojourns[i].clear();
        }
    }
}
