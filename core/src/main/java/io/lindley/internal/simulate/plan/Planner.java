package io.lindley.internal.simulate.plan;

import io.lindley.internal.gate.ClassicalQueue;
import io.lindley.internal.gate.LimitedQueue;
import io.lindley.internal.gate.OrderedNetwork;
import io.lindley.internal.gate.RankedQueue;
import io.lindley.internal.simulate.drive.DispatchLoop;
import io.lindley.internal.simulate.drive.Extreme;
import io.lindley.internal.simulate.drive.GroupedPaths;
import io.lindley.internal.simulate.drive.Horizon;
import io.lindley.internal.simulate.drive.HorizonPaths;
import io.lindley.internal.simulate.drive.LineLoop;
import io.lindley.internal.simulate.drive.MaximumPaths;
import io.lindley.internal.simulate.drive.NetworkBatches;
import io.lindley.internal.simulate.drive.NetworkPace;
import io.lindley.internal.simulate.drive.ObservedPaths;
import io.lindley.internal.simulate.drive.Passage;
import io.lindley.internal.simulate.drive.PassagePaths;
import io.lindley.internal.simulate.drive.Regeneration;
import io.lindley.internal.simulate.drive.StationMaxima;
import io.lindley.internal.simulate.drive.SteadyPaths;
import io.lindley.internal.simulate.lanes.BusyLanes;
import io.lindley.internal.simulate.lanes.CycleMaxima;
import io.lindley.internal.simulate.lanes.DepartureLanes;
import io.lindley.internal.simulate.lanes.LindleyMaxima;
import io.lindley.internal.simulate.lanes.NetworkLanes;
import io.lindley.internal.simulate.lanes.SteadyFit;
import io.lindley.internal.simulate.lanes.SteadyLanes;
import io.lindley.internal.simulate.lanes.TransientLanes;
import io.lindley.internal.simulate.lanes.WaitLanes;
import io.lindley.internal.simulate.measure.NetworkTotals;
import io.lindley.internal.simulate.measure.Sample;
import io.lindley.internal.simulate.measure.SteadyRequest;
import io.lindley.internal.simulate.measure.SteadyTotals;
import io.lindley.network.Network;
import io.lindley.random.RandomStream;
import java.util.function.BiFunction;

/** Picks the lanes for a question if there are any, and else the event engine. Only the engine can run on a paired stream. */
public final class Planner {
    /** What a report calls the general simulator. */
    public static final String ENGINE = "event engine";

    /** How fast a simulator is beside the event engine, on which planted jobs run. It decides the lengths of runs. */
    public enum Pace {
        /** At most twice as fast. */
        STATION,
        /** Several times as fast, on one path. */
        LOOP,
        /** Faster still, on 64 paths at once. */
        LANES
    }

    /**
     * A choice of simulator.
     *
     * @param name what a report calls it
     * @param factory makes one for a worker, from what it is to fill and the worker's stream
     * @param <T> what it fills
     * @param <S> the simulator
     */
    public record Plan<T, S>(String name, Pace pace, BiFunction<T, RandomStream, S> factory) {
        public boolean onLanes() {
            return pace == Pace.LANES;
        }

        public S simulator(T totals, RandomStream stream) {
            return factory.apply(totals, stream);
        }

        /** The name, with a word on big jobs if they are planted. */
        public String describe(boolean plantsBigJobs) {
            return name + (plantsBigJobs ? ", with big jobs drawn on purpose" : "");
        }
    }

    private Planner() {}

    private static <T, S> Plan<T, S> lanes(String name, BiFunction<T, RandomStream, S> factory) {
        return new Plan<>(name + " on lanes", Pace.LANES, factory);
    }

    private static <T, S> Plan<T, S> station(BiFunction<T, RandomStream, S> factory) {
        return new Plan<>(ENGINE, Pace.STATION, factory);
    }

    private static String recursionName(ClassicalQueue queue) {
        return queue.servers() == 1 ? "Lindley's recursion" : "the Kiefer-Wolfowitz recursion";
    }

    public static Plan<Horizon, ObservedPaths> of(Horizon horizon) {
        ClassicalQueue queue = TransientLanes.input(horizon).orElse(null);
        if (queue != null) {
            return lanes(
                    horizon.model().discipline() + " paths",
                    (wanted, stream) -> stream.isPaired()
                            ? new HorizonPaths(wanted, null, stream)
                            : new TransientLanes(queue, wanted, stream));
        }
        return station((wanted, stream) -> new HorizonPaths(wanted, null, stream));
    }

    public static Plan<Extreme, MaximumPaths> of(Extreme extreme) {
        ClassicalQueue queue = (extreme.quantity() == Extreme.Quantity.WORKLOAD
                        ? ClassicalQueue.ofWorkload(extreme.model())
                        : ClassicalQueue.of(extreme.model()))
                .orElse(null);
        if (queue != null && LindleyMaxima.fit(queue, extreme)) {
            return lanes(
                    recursionName(queue),
                    (wanted, stream) -> stream.isPaired()
                            ? new StationMaxima(wanted, null, stream)
                            : wanted.span() == Extreme.Extent.CYCLES
                                    ? new CycleMaxima(queue, wanted, stream)
                                    : new LindleyMaxima(queue, wanted, stream));
        }
        return station((wanted, stream) -> new StationMaxima(wanted, null, stream));
    }

    public static Plan<SteadyTotals, GroupedPaths> of(SteadyRequest request, Regeneration regeneration) {
        if (regeneration.isPaired()) {
            return station((totals, stream) -> new SteadyPaths(totals, regeneration, stream));
        }
        ClassicalQueue queue = ClassicalQueue.of(request.model()).orElse(null);
        if (queue != null && WaitLanes.fit(queue, request)) {
            return lanes("Lindley's recursion", (totals, stream) -> new WaitLanes(queue, totals, stream));
        }
        LimitedQueue limited = LimitedQueue.of(request.model()).orElse(null);
        if (limited != null && SteadyFit.fits(limited, request, regeneration)) {
            return lanes(
                    limited.unlimited().order() == ClassicalQueue.Order.FCFS
                            ? recursionName(limited.unlimited())
                            : limited.unlimited().discipline() + " paths",
                    (totals, stream) -> new SteadyLanes(limited, totals, regeneration, stream));
        }
        RankedQueue ranked = RankedQueue.of(request.model()).orElse(null);
        if (ranked != null && LineLoop.fits(ranked, request)) {
            return new Plan<>(
                    ranked.servers() == 1 ? "a loop for one server" : "a loop for several servers",
                    Pace.LOOP,
                    (totals, stream) -> new LineLoop(ranked, totals, regeneration, stream));
        }
        if (DispatchLoop.fits(request)) {
            return new Plan<>(
                    "Lindley's recursion at each queue",
                    Pace.LOOP,
                    (totals, stream) -> new DispatchLoop(totals, regeneration, stream));
        }
        return station((totals, stream) -> new SteadyPaths(totals, regeneration, stream));
    }

    /**
     * For a network's steady state.
     *
     * @param levels those at which the tail of the sojourn is wanted
     * @param needsLaw whether more than the mean of a station's number present is wanted
     * @param needsEngine whether the question asks what only the engine gives, such as service levels or common draws
     */
    public static Plan<NetworkTotals, GroupedPaths> of(
            Network network, NetworkPace pace, double[] levels, boolean needsLaw, boolean needsEngine) {
        OrderedNetwork ordered = needsEngine ? null : OrderedNetwork.of(network).orElse(null);
        if (ordered != null && NetworkLanes.fit(ordered, pace, needsLaw)) {
            double warmUp = pace.warmUp() / ordered.gaps().mean();
            return lanes(
                    "a recursion at each queue",
                    (totals, stream) -> new NetworkLanes(ordered, totals, levels, warmUp, needsLaw, stream));
        }
        return station((totals, stream) -> new NetworkBatches(network, totals, pace, stream));
    }

    public static Plan<Sample, GroupedPaths> of(Passage passage) {
        boolean busy = passage.until() == Passage.Until.EMPTY;
        ClassicalQueue queue =
                (busy ? ClassicalQueue.ofWorkload(passage.model()) : ClassicalQueue.of(passage.model())).orElse(null);
        if (queue != null && busy && BusyLanes.fit(queue, passage)) {
            return lanes(
                    "Lindley's recursion",
                    (totals, stream) -> new BusyLanes(queue, passage.initialWork(), totals, stream));
        }
        if (queue != null && !busy && DepartureLanes.fit(queue)) {
            return lanes(
                    queue.discipline() + " paths",
                    (totals, stream) -> new DepartureLanes(queue, passage.origin(), totals, stream));
        }
        return station((totals, stream) -> new PassagePaths(passage, totals, stream));
    }
}
