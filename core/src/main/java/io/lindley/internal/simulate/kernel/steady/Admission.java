package io.lindley.internal.simulate.kernel.steady;

import io.lindley.base.vector.Masks;
import io.lindley.base.vector.Stage;
import io.lindley.base.vector.Step;
import io.lindley.internal.simulate.kernel.queue.KieferWolfowitz;
import org.jspecify.annotations.Nullable;

/**
 * Takes FCFS arrivals through servers with a capacity or a patience. A customer is lost if no place is free, and gives up if its wait would be
 * longer than its patience. Either way its size and its wait become 0, so that it leaves the servers as they were.
 *
 * @param servers the recursion of the servers, over the steps' gaps, sizes and waits
 * @param places with a capacity, the same recursion for servers that each hold a customer for its stay
 * @param stays receives the time that each customer spends in the system
 * @param impatient whether the stays hold the customers' patiences beforehand, which are finite
 * @param lost counts each lane's lost customers
 * @param abandoned counts those who give up
 */
public record Admission(
        KieferWolfowitz servers,
        @Nullable KieferWolfowitz places,
        double[] stays,
        boolean impatient,

        long[] lost,
        long[] abandoned)
        implements Stage {
    @Override
    public void run(int from, int to) {
        for (int row = from; row < to; row += LANES) {

            admit(row);
            servers.run(row, row + LANES);
            for (int i = row; i < row + LANES; i++) {
                // Only a customer who is not served stays for less than the wait that the recursion gave it.
                servers.waits()[i] = Masks.keep(~Masks.below(stays[i], servers.waits()[i]), servers.waits()[i]);
            }
            if (places != null) {
                places.run(row, row + LANES);
            }
        }
    }

    private void admit(int row) {
        double[] sizes = servers.sizes();
        for (int lane = 0; lane < LANES; lane++) {
            int i = row + lane;
            double gap = servers.elapsed()[i];
            double wait = Step.positivePart(servers.untilFree()[lane] - gap);
            long full = places == null ? 0 : Masks.below(gap, places.untilFree()[lane]);
            long givesUp = impatient ? Masks.below(stays[i], wait) & ~full : 0;
            long served = ~(full | givesUp);
            lost[lane] -= full;
            abandoned[lane] -= givesUp;
            sizes[i] = Masks.keep(served, sizes[i]);
            stays[i] = Masks.keep(served, wait + sizes[i]) + Masks.keep(givesUp, stays[i]);
        }
    }
}
