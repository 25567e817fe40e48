package io.lindley.internal.simulate.event;

import static io.lindley.internal.simulate.event.Frames.BLOCKED;
import static io.lindley.internal.simulate.event.Frames.CALLING;
import static io.lindley.internal.simulate.event.Frames.COUNT;
import static io.lindley.internal.simulate.event.Frames.DELAYED;
import static io.lindley.internal.simulate.event.Frames.NONE;
import static io.lindley.internal.simulate.event.Frames.OTHER;
import static io.lindley.internal.simulate.event.Frames.PARENT;
import static io.lindley.internal.simulate.event.Frames.PRESENT;
import static io.lindley.internal.simulate.event.Frames.RUNNING;
import static io.lindley.internal.simulate.event.Frames.STATE;
import static io.lindley.internal.simulate.event.Frames.UNHEARD;

import io.lindley.base.errors.RunStopped;
import io.lindley.network.Network;
import java.util.BitSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the visits that hold a server and will never free it. It marks every frame that can take a further step, starting
 * from the timers and the services under way, and whatever holds a server and is left unmarked is in a deadlock. That is
 * a knot in the graph of who waits for whom, so it finds one in a part of the network too.
 */
final class Deadlocks {
    private final EventEngine engine;
    private final Requests requests;
    private final Frames frames;
    private final Network network;
    private final Replica[] holders;
    private final BitSet moving = new BitSet();

    /** The replicas at which a server will come free, and the stations at which a place will. */
    private final BitSet freeing = new BitSet();

    private final BitSet emptying = new BitSet();

    Deadlocks(EventEngine engine, Requests requests, Network network) {
        this.engine = engine;
        this.requests = requests;
        this.network = network;
        frames = requests.frames;
        holders = Stream.of(engine.replicas)
                .filter(replica -> replica.station.holds)
                .toArray(Replica[]::new);
    }

    /** Ends the run if there is a deadlock. */
    void refuse() {
        if (!isPossible()) {
            return;
        }
        moving.clear();
        freeing.clear();
        emptying.clear();
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int frame = 0; frame < frames.used; frame++) {
                if (!moving.get(frame) && canMove(frame)) {
                    markWithWaiters(frame);
                    changed = true;
                }
            }
        }
        for (int frame = 0; frame < frames.used; frame++) {
            if (isStuckWithServer(frame)) {
                throw new RunStopped(
                        "deadlock: visits hold servers at " + stuckStations()
                                + ", and each waits for a server or a place that another holds; add servers or room, or a timeout with cancel=true");
            }
        }
    }

    /** A deadlock needs a replica at which every server, or every place, is held by a visit whose service has ended. */
    private boolean isPossible() {
        for (Replica replica : holders) {
            if (hasAllServersHeld(replica) || (replica.station.isFull() && replica.holding() == replica.present)) {
                return true;
            }
        }
        return false;
    }

    private boolean hasAllServersHeld(Replica replica) {
        return replica.holding() > 0 && replica.holding() >= engine.changes.mostServersToCome(replica.station);
    }

    private boolean isStuckWithServer(int frame) {
        return frames.get(frame, STATE) >= CALLING && !moving.get(frame);
    }

    private boolean canMove(int frame) {
        int state = frames.get(frame, STATE);
        boolean byItself = switch (state) {
            case DELAYED -> true;
            case RUNNING -> engine.timeouts.holds(frame);
            case PRESENT -> {
                Replica replica = requests.replicaOf(frame);
                yield !hasAllServersHeld(replica)
                        || freeing.get(replica.index)
                        || engine.deadlines.holds(frames.get(frame, OTHER));
            }
            case BLOCKED -> emptying.get(requests.nodes[frames.get(frame, COUNT)].station);
            default -> false;
        };
        return byItself || (state >= PRESENT && engine.cancels && mayBeCancelled(frame));
    }

    private boolean mayBeCancelled(int frame) {
        for (int part = frame; frames.get(part, PARENT) != NONE; part = frames.get(part, PARENT)) {
            int above = frames.get(part, PARENT);
            if (frames.isAwaited(part) && moving.get(above) && requests.nodeOf(above).cancels) {
                return true;
            }
        }
        return false;
    }

    private void markWithWaiters(int first) {
        for (int frame = first; frame != NONE && !moving.get(frame); ) {
            moving.set(frame);
            int state = frames.get(frame, STATE);
            if (state >= PRESENT) {
                emptying.set(requests.nodeOf(frame).station);
            }
            if (state >= CALLING) {
                freeing.set(requests.replicaOf(frame).index);
            }
            frame = frames.has(frame, UNHEARD) ? NONE : frames.get(frame, PARENT);
        }
    }

    private String stuckStations() {
        return IntStream.range(0, frames.used)
                .filter(this::isStuckWithServer)
                .map(frame -> requests.nodeOf(frame).station)
                .distinct()
                .sorted()
                .limit(20)
                .mapToObj(station -> network.stations().get(station).name())
                .collect(Collectors.joining(" and "));
    }
}
