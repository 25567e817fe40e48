package io.lindley.internal.simulate.lanes;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.internal.simulate.kernel.steady.Sojourns;
import io.lindley.internal.simulate.measure.CustomerTimes;
import io.lindley.internal.simulate.measure.SteadyRequest;
import io.lindley.internal.simulate.measure.SteadyTotals;
import org.jspecify.annotations.Nullable;

/** The customers of FCFS servers. Each one's wait and stay are known when it arrives, and are counted then. */
final class FcfsCustomers implements SteadyCustomers {
    private final Stage addSizes;
    private final CustomerSample waits;
    private final CustomerSample sojourns;
    private final @Nullable NumberPresent present;

    FcfsCustomers(SteadyServers servers, double[] elapsed, double[] sizes, SteadyTotals totals, Kernels kernels) {
        SteadyRequest request = totals.request;
        CustomerTimes times = totals.customers;
        // The sizes are of no further use, so the sojourns take their place.
        addSizes = kernels.of(new Sojourns(servers.waits, sizes, sizes));
        waits = new CustomerSample(servers.waits, request.waitMoments(), request.levels(), times.waits[0], kernels);
        sojourns = new CustomerSample(sizes, request.sojournMoments(), request.levels(), times.sojourns[0], kernels);
        present = request.queueMoments() > 0
                ? new NumberPresent(elapsed, servers.stays == null ? sizes : servers.stays, request, kernels)
                : null;
    }

    @Override
    public void add(int to) {
        Stage.call(addSizes, 0, to);
        waits.add(to);
        sojourns.add(to);
        if (present != null) {
            present.add(to);
        }
    }

    @Override
    public void clear() {
        if (present != null) {
            present.clear();
        }
    }

    @Override
    public void open() {
        waits.open();
        sojourns.open();
        if (present != null) {
            present.open();
        }
    }

    @Override
    public void collect(int lane, SteadyTotals totals) {
        waits.collect(lane, totals.flow.completed);
        sojourns.collect(lane, totals.flow.completed);
        if (present != null) {
            present.collect(lane, totals);
        }
    }
}
