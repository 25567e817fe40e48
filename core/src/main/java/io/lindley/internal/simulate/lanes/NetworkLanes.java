package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.BLOCK;
import static io.lindley.base.vector.Stage.LANES;
import static io.lindley.base.vector.Stage.ROWS;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Variates;
import io.lindley.internal.gate.OrderedNetwork;
import io.lindley.internal.simulate.drive.BatchMeans;
import io.lindley.internal.simulate.drive.GroupedPaths;
import io.lindley.internal.simulate.drive.NetworkPace;
import io.lindley.internal.simulate.kernel.queue.KieferWolfowitz;
import io.lindley.internal.simulate.kernel.reduce.SortPairs;
import io.lindley.internal.simulate.kernel.steady.Sojourns;
import io.lindley.internal.simulate.kernel.steady.StepTotals;
import io.lindley.internal.simulate.measure.NetworkTotals;
import io.lindley.internal.simulate.measure.Sample;
import io.lindley.model.Facility;
import io.lindley.network.StationModel;
import io.lindley.random.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The steady state of an {@link OrderedNetwork} across lanes, each of which is warmed up and then run as one batch. A block
 * of requests passes through one queue after another, and carries the time that each has taken so far.
 */
public final class NetworkLanes implements GroupedPaths {
    /** The visits of all lanes' warm-ups, which even the shortest run must make. More would take seconds. */
    private static final double LONGEST_WARM_UP = 0x1p26;

    /** The law of the number present costs a step in proportion to that number, whose variance a memory this long bounds. */
    private static final double LONGEST_MEMORY_FOR_LAW = 2000;

    /** Waiting for some of many parts costs as much as the fewer of those waited for and those left. */
    private static final int MOST_SORTED = 64;

    private final OrderedNetwork network;
    private final NetworkTotals totals;
    private final long warmUpRows;
    private final boolean needsLaw;
    private final RandomStream stream;
    private final Kernels kernels;
    private final Variates gaps;
    private final Map<Distribution, Variates> variates = new HashMap<>();
    private final List<QueueInNetwork> queues = new ArrayList<>();
    private final List<Stage> stages = new ArrayList<>();
    private final double[] sojourns = new double[BLOCK];
    private final CustomerSample sample;
    private final double[] time = new double[LANES];
    private final Stage timing;

    /**
     * @param levels those of the totals
     * @param warmUp the requests of a lane before its batch
     * @param needsLaw whether more than the mean of the number present is wanted
     */
    public NetworkLanes(
            OrderedNetwork network,
            NetworkTotals totals,
            double[] levels,
            double warmUp,
            boolean needsLaw,
            RandomStream stream) {
        this.network = network;
        this.totals = totals;
        this.needsLaw = needsLaw;
        this.stream = stream;
        warmUpRows = ROWS * (long) Math.ceil(warmUp / ROWS);
        kernels = stream.kernels();
        gaps = Variates.forQueue(network.gaps(), network.load(), stream);
        add(network.request(), new double[BLOCK], sojourns);
        Sample wanted = totals.requests[0].sojourns;
        sample = new CustomerSample(sojourns, wanted.powers.length - 1, levels, wanted, kernels);
        timing = kernels.of(new StepTotals(gaps.block(), sojourns, time, new double[LANES]));
    }

    /** Whether lanes can measure the network, and faster than the event engine. They cannot add up the laws of replicas. */
    public static boolean fit(OrderedNetwork network, NetworkPace pace, boolean needsLaw) {
        List<Facility> facilities = network.network().stations().stream()
                .map(StationModel::facility)
                .toList();
        double rate = 1 / network.gaps().mean();
        return LANES * pace.warmUp() * pace.eventRate() <= LONGEST_WARM_UP
                && facilities.stream().allMatch(each -> each.servers() <= KieferWolfowitz.MOST_SERVERS)
                && !(needsLaw
                        && (rate * pace.memory() > LONGEST_MEMORY_FOR_LAW
                                || facilities.stream().anyMatch(each -> each.queues() > 1)))
                && sortsFew(network.request());
    }

    private static boolean sortsFew(OrderedNetwork.Part part) {
        if (part instanceof OrderedNetwork.Parallel parallel) {
            return sorted(parallel) <= MOST_SORTED && parallel.parts().stream().allMatch(NetworkLanes::sortsFew);
        }
        return !(part instanceof OrderedNetwork.Series series)
                || series.parts().stream().allMatch(NetworkLanes::sortsFew);
    }

    /** How many of the earliest ends, or of the latest, must be kept to know when the needed number have ended. */
    private static int sorted(OrderedNetwork.Parallel parallel) {
        return Math.min(parallel.needed(), parallel.parts().size() - parallel.needed() + 1);
    }

    /** Adds the stages of a part that starts at the times in one block, and writes its ends to another or the same. */
    private void add(OrderedNetwork.Part part, double[] starts, double[] ends) {
        if (part instanceof OrderedNetwork.Queue queue) {
            QueueInNetwork lanes = new QueueInNetwork(
                    queue.servers(),
                    gaps.block(),
                    starts,
                    draw(queue.service()),
                    ends,
                    totals.stations[queue.station()],
                    needsLaw,
                    kernels);
            queues.add(lanes);
            stages.add(lanes);
        } else if (part instanceof OrderedNetwork.Delay delay) {
            stages.add(kernels.of(new Sojourns(starts, draw(delay.law()), ends)));
        } else if (part instanceof OrderedNetwork.Parallel parallel) {
            addParallel(parallel, starts, ends);
        } else {
            List<OrderedNetwork.Part> parts = ((OrderedNetwork.Series) part).parts();
            for (int i = 0; i < parts.size(); i++) {
                add(parts.get(i), i == 0 ? starts : ends, ends);
            }
            if (parts.isEmpty()) {
                copy(starts, ends);
            }
        }
    }

    /** Each part's ends are sorted in among those that are kept, the most extreme first. */
    private void addParallel(OrderedNetwork.Parallel parallel, double[] starts, double[] ends) {
        double[][] kept = new double[sorted(parallel)][BLOCK];
        boolean latest = kept.length < parallel.needed();
        double[] spare = new double[BLOCK];
        for (int i = 0; i < parallel.parts().size(); i++) {
            double[] own = i < kept.length ? kept[i] : spare;
            add(parallel.parts().get(i), starts, own);
            for (int j = 0; j < Math.min(i, kept.length); j++) {
                stages.add(kernels.of(latest ? new SortPairs(own, kept[j]) : new SortPairs(kept[j], own)));
            }
        }
        copy(kept[kept.length - 1], ends);
    }

    private void copy(double[] source, double[] target) {
        if (source != target) {
            stages.add((from, to) -> System.arraycopy(source, from, target, from, to - from));
        }
    }

    /** Adds a stage that draws from a law, and returns its block. Equal laws share one, which is used at once. */
    private double[] draw(Distribution law) {
        Variates own = variates.computeIfAbsent(law, each -> Variates.forQueue(each, network.load(), stream));
        stages.add((from, to) -> own.refill());
        return own.block();
    }

    /** The requests are rounded up to whole rows. No job is cut. */
    @Override
    public long run(long replications, double cap, Runnable groupEnd) {
        queues.forEach(QueueInNetwork::clear);
        runRows(warmUpRows, false);
        queues.forEach(QueueInNetwork::open);
        sample.open();
        Arrays.fill(time, 0);
        long rows = (replications * BatchMeans.ARRIVALS_A_REPLICATION + LANES - 1) / LANES;
        runRows(rows, true);
        for (int lane = 0; lane < LANES; lane++) {
            totals.clear();
            totals.time = time[lane];
            totals.begun = (double) rows;
            totals.requests[0].successes = (double) rows;
            sample.collect(lane, (double) rows);
            for (QueueInNetwork queue : queues) {
                queue.collect(lane, (double) rows, time[lane]);
            }
            groupEnd.run();
        }
        return rows * LANES;
    }

    private void runRows(long rows, boolean measured) {
        for (long left = rows; left > 0; left -= ROWS) {
            int to = (int) Math.min(left, ROWS) * LANES;
            gaps.refill();
            for (int i = 0; i < stages.size(); i++) {
                Stage.call(stages.get(i), 0, to);
            }
            if (measured) {
                Stage.call(timing, 0, to);
                sample.add(to);
            }
        }
    }
}
