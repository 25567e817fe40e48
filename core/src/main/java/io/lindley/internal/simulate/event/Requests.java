package io.lindley.internal.simulate.event;

import static io.lindley.internal.simulate.event.Frames.ARRIVED;
import static io.lindley.internal.simulate.event.Frames.BLOCKED;
import static io.lindley.internal.simulate.event.Frames.CALLING;
import static io.lindley.internal.simulate.event.Frames.COUNT;
import static io.lindley.internal.simulate.event.Frames.DELAYED;
import static io.lindley.internal.simulate.event.Frames.FIRST_CHILD;
import static io.lindley.internal.simulate.event.Frames.NODE;
import static io.lindley.internal.simulate.event.Frames.NONE;
import static io.lindley.internal.simulate.event.Frames.OTHER;
import static io.lindley.internal.simulate.event.Frames.PARENT;
import static io.lindley.internal.simulate.event.Frames.PRESENT;
import static io.lindley.internal.simulate.event.Frames.RUNNING;
import static io.lindley.internal.simulate.event.Frames.STARTING;
import static io.lindley.internal.simulate.event.Frames.STATE;
import static io.lindley.internal.simulate.event.Frames.UNHEARD;

import io.lindley.base.errors.RunStopped;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the expressions of a network's requests. The engine tells it of an event, and it takes every step that follows in
 * no time. Steps wait on a stack of their own, so neither a long chain of calls nor many tries deepen Java's.
 */
final class Requests {
    /** More steps than this at one instant are taken for a loop without end. */
    private static final long MOST_STEPS_AT_ONCE = 50_000_000;

    // The steps that can wait on the stack. Each is in the low bits, under its frame or its station.
    private static final int START = 0;
    private static final int SUCCEED = 1;
    private static final int FAIL = 2;
    private static final int HEAR_PARTS = 3;
    private static final int UNBLOCK = 4;
    private static final int STEP_BITS = 3;

    final Frames frames = new Frames();
    final Sources sources;
    final Node[] nodes;

    /** Null unless the stream is paired. */
    final @Nullable RequestDraws ownDraws;

    /** By station and then source, the services that have been completed. */
    final long[] services;

    /** The visits that are present at any station. */
    int present;

    private final EventEngine engine;
    private final Program program;
    private final Station[] stations;
    private final BlockedVisits blocked;
    final RetryTokens tokens;
    private final DroppedParts dropped;

    /** The frame of each visit. */
    final Places frameOf = new Places();

    /** By station, its replicas in the order that spreads over some of them have left them. */
    private final int[][] shuffled;

    private int[] stack = new int[16];
    private int depth;
    private double instant;
    private long stepsAtInstant;

    Requests(EventEngine engine, Program program) {
        this.engine = engine;
        this.program = program;
        nodes = program.nodes;
        ownDraws = RequestDraws.of(program);
        stations = engine.stations;
        sources = new Sources(engine, program, this);
        blocked = new BlockedVisits(frames, program.network);
        tokens = new RetryTokens(program.budgets);
        dropped = new DroppedParts(engine, this, frames);
        services = new long[stations.length * program.roots.length];
        shuffled = Stream.of(stations)
                .map(station -> new int[station.replicas.length])
                .toArray(int[][]::new);
    }

    private void push(int step, int subject) {
        if (depth == stack.length) {
            stack = Arrays.copyOf(stack, 2 * depth);
        }
        stack[depth++] = subject << STEP_BITS | step;
    }

    private void pushEnd(int frame, boolean success) {
        push(success ? SUCCEED : FAIL, frame);
    }

    /** Takes the steps on the stack, and those that they lead to. */
    private void settle() {
        stepsAtInstant = engine.now == instant ? stepsAtInstant + 1 : 0;
        instant = engine.now;
        while (depth > 0 && ++stepsAtInstant < MOST_STEPS_AT_ONCE) {
            takeStep(stack[--depth]);
        }
        if (stepsAtInstant >= MOST_STEPS_AT_ONCE) {
            throw new RunStopped(
                    "the network took 5e7 steps in no time; give the stations of its loops a service, or add a delay");
        }
    }

    private void takeStep(int entry) {
        int subject = entry >> STEP_BITS;
        int step = entry & ((1 << STEP_BITS) - 1);
        switch (step) {
            case START -> start(subject, nodeOf(subject));
            case HEAR_PARTS -> {
                frames.set(subject, STATE, RUNNING);
                decide(subject, nodeOf(subject));
            }
            case UNBLOCK -> unblock(subject);
            default -> end(subject, step == SUCCEED);
        }
    }

    Node nodeOf(int frame) {
        return nodes[frames.get(frame, NODE)];
    }

    private static double draw(@Nullable DoubleSupplier time) {
        return time == null ? 0 : time.getAsDouble();
    }

    private void beginStep(int frame) {
        if (ownDraws != null) {
            ownDraws.beginStep(frame);
        }
    }

    /** Runs an expression in a frame, with all the steps that follow in no time. */
    void begin(int frame, @Nullable Node node) {
        start(frame, node);
        settle();
    }

    /** Runs an expression in a frame, up to where it has to wait. Null succeeds at once. */
    private void start(int frame, @Nullable Node expression) {
        beginStep(frame);
        Node node = chosen(expression);
        if (node == null) {
            push(SUCCEED, frame);
            return;
        }
        frames.set(frame, NODE, node.index);
        if (node.kind == Node.VISIT) {
            Station station = stations[node.station];
            station.account();
            visit(frame, node, station.choose());
        } else {
            startOther(frame, node);
        }
    }

    /** The expression that is left once every choice at its top has been made; null if none is. */
    private @Nullable Node chosen(@Nullable Node expression) {
        Node node = expression;
        while (node != null && node.kind == Node.CHOICE) {
            double uniform = program.draws.uniforms.getAsDouble();
            int low = 0;
            for (int span = node.upTo.length + 1; span > 1; span -= span >> 1) {
                low += (span >> 1)
                        & (int) (Double.doubleToRawLongBits(node.upTo[low + (span >> 1) - 1] - uniform) >> 63);
            }
            node = low < node.parts.length ? node.parts[low] : null;
        }
        return node;
    }

    private void startOther(int frame, Node node) {
        frames.set(frame, STATE, RUNNING);
        frames.set(frame, COUNT, 0);
        switch (node.kind) {
            case Node.IN_TURN -> startTurn(frame, node, 0);
            case Node.AT_ONCE, Node.SPREAD -> startAtOnce(frame, node);
            case Node.TRY -> {
                tokens.earn(node.bucket);
                startTry(frame, node);
            }
            default -> delay(frame, draw(node.time));
        }
    }

    private void delay(int frame, double time) {
        frames.set(frame, STATE, DELAYED);
        engine.delays.start(frame, time);
    }

    private void pushStart(int frame, Node node) {
        frames.set(frame, NODE, node.index);
        push(START, frame);
    }

    private int child(int parent) {
        sources.requireRoom();
        int frame = frames.add(parent);
        if (ownDraws != null) {
            ownDraws.beginPart(frame, parent);
        }
        return frame;
    }

    private void startTurn(int frame, Node node, int turn) {
        if (turn == node.parts.length) {
            pushEnd(frame, node.goesOnIf);
        } else {
            pushStart(turn + 1 == node.parts.length ? frame : child(frame), node.parts[turn]);
        }
    }

    private void startAtOnce(int frame, Node node) {
        frames.set(frame, STATE, STARTING);
        frames.set(frame, OTHER, 0);
        push(HEAR_PARTS, frame);
        if (node.kind == Node.AT_ONCE || stations[node.parts[0].station].facility.replicas() == 0) {
            for (int part = node.parts.length - 1; part >= 0; part--) {
                pushStart(child(frame), node.parts[part]);
            }
            return;
        }
        Node target = node.parts[0];
        Station station = stations[target.station];
        int[] order = shuffled[target.station];
        station.account();
        for (int i = 0; i < node.width; i++) {
            int place = node.width == order.length ? i : i + program.draws.below(order.length - i);
            int replica = order[place];
            order[place] = order[i];
            order[i] = replica;
            int part = child(frame);
            frames.set(part, NODE, target.index);
            visit(part, target, station.replicas[replica]);
        }
    }

    private void startTry(int frame, Node node) {
        frames.set(frame, STATE, RUNNING);
        beginStep(frame);
        frames.increment(frame, COUNT);
        if (node.time != null) {
            engine.timeouts.start(frame, node.time.getAsDouble());
        }
        pushStart(child(frame), node.parts[0]);
    }

    /** A visit arrives at a replica, whose station has been brought up to now. */
    private void visit(int frame, Node node, Replica replica) {
        beginStep(frame);
        DoubleSupplier patience = program.patiences[node.station];
        int slot = replica.station.enter(
                replica,
                draw(node.time),
                node.source,
                patience == null ? Double.POSITIVE_INFINITY : patience.getAsDouble());
        frames.mark(frame, ARRIVED);
        if (slot == Visits.NONE) {
            frames.set(frame, STATE, RUNNING);
            push(FAIL, frame);
            return;
        }
        present++;
        frameOf.reserve(slot);
        frameOf.of[slot] = frame;
        frames.set(frame, STATE, PRESENT);
        frames.set(frame, OTHER, slot);
    }

    /**
     * The service of a visit has ended. It still has its server. Unless the service took no time, any others that end at
     * this instant do so before the visit goes on, so that it finds their places free.
     */
    void served(Replica replica, int slot) {
        if (replica.station.service.together > 1) {
            leaveTogether(replica, slot);
            return;
        }
        int frame = frameOf.of[slot];
        Node node = nodeOf(frame);
        boolean tookTime = engine.visits.size(slot) > 0;
        services[replica.station.firstGroup + node.source]++;
        if (node.calls != null) {
            replica.station.carryOn(replica);
            frames.set(frame, STATE, CALLING);
            int part = child(frame);
            if (tookTime && engine.isTied()) {
                frames.set(part, NODE, node.calls.index);
                postpone(part, node.calls);
            } else {
                start(part, node.calls);
            }
        } else {
            leave(frame, node, replica, true, tookTime && !node.mayBlock);
        }
        settle();
    }

    /** Those who were served with a visit go on after it, in the order in which they were taken. */
    private void leaveTogether(Replica replica, int leader) {
        for (int slot = leader; slot != Visits.NONE; slot = engine.visits.next(slot)) {
            int frame = frameOf.of[slot];
            Node node = nodeOf(frame);
            services[replica.station.firstGroup + node.source]++;
            present--;
            postpone(frame, node.next);
        }
        replica.station.complete(replica, leader);
        push(UNBLOCK, nodeOf(frameOf.of[leader]).station);
        settle();
    }

    /** Leaves an expression, or with null a success, until no more services end at this instant. */
    private void postpone(int frame, @Nullable Node next) {
        frames.set(frame, STATE, DELAYED);
        frames.set(frame, COUNT, next == null ? NONE : next.index);
        engine.leavers.start(frame, 0);
    }

    /** Takes up what was postponed. */
    void goOn(int frame) {
        int next = frames.get(frame, COUNT);
        begin(frame, next == NONE ? null : nodes[next]);
    }

    private void pushNext(int frame, @Nullable Node next) {
        frames.set(frame, STATE, RUNNING);
        if (next == null) {
            push(SUCCEED, frame);
        } else {
            pushStart(frame, next);
        }
    }

    /**
     * A visit is done with its service and its calls. It frees its server and goes on, unless it is blocked.
     *
     * @param yields whether other services that end at this instant come first
     */
    private void leave(int frame, Node node, Replica replica, boolean success, boolean yields) {
        Node next = node.next;
        if (node.mayBlock && success) {
            beginStep(frame);
            next = chosen(next);
            if (next != null
                    && next.kind == Node.VISIT
                    && blocked.blocks(next.station)
                    && stations[next.station].isFull()) {
                replica.station.carryOn(replica);
                frames.set(frame, STATE, BLOCKED);
                frames.set(frame, COUNT, next.index);
                blocked.add(next.station, frame);
                return;
            }
        }
        present--;
        replica.station.complete(replica, frames.get(frame, OTHER));
        if (!success) {
            fail(frame, node.station);
        } else if (yields && (engine.isTied() || !blocked.isEmpty(node.station))) {
            postpone(frame, next);
            push(UNBLOCK, node.station);
        } else if (blocked.isEmpty(node.station)) {
            start(frame, next);
        } else {
            pushNext(frame, next);
            push(UNBLOCK, node.station);
        }
    }

    /** A visit that has left its station fails, once its place there has been taken. */
    private void fail(int frame, int station) {
        frames.set(frame, STATE, RUNNING);
        push(FAIL, frame);
        push(UNBLOCK, station);
    }

    /** Admits the first of those who are blocked by a station, if it has room. */
    private void unblock(int index) {
        Station station = stations[index];
        if (blocked.isEmpty(index) || station.isFull()) {
            return;
        }
        int frame = blocked.first(index);
        blocked.remove(index, frame);
        Replica from = replicaOf(frame);
        push(UNBLOCK, index);
        push(UNBLOCK, nodeOf(frame).station);
        from.station.account();
        present--;
        from.station.complete(from, frames.get(frame, OTHER));
        start(frame, nodes[frames.get(frame, COUNT)]);
    }

    Replica replicaOf(int frame) {
        return engine.replicas[engine.visits.replica(frames.get(frame, OTHER))];
    }

    /** A visit has left its station unserved. */
    void gaveUp(int slot) {
        int frame = frameOf.of[slot];
        present--;
        fail(frame, nodeOf(frame).station);
        settle();
    }

    void delayEnded(int frame) {
        Node node = nodeOf(frame);
        if (node.kind == Node.TRY) {
            startTry(frame, node);
        } else if (node.kind == Node.THINK) {
            frames.end(frame);
            sources.send(node.source, true);
        } else {
            push(SUCCEED, frame);
        }
        settle();
    }

    void timedOut(int frame) {
        Node node = nodeOf(frame);
        int below = depth;
        // Only the latest try can be awaited. A storm leaves a long list of earlier ones, which is not walked.
        int latest = frames.get(frame, FIRST_CHILD);
        if (latest != NONE && frames.isAwaited(latest)) {
            dropped.drop(latest, node.cancels);
        }
        // Blocked visits take the places of those that were cancelled before the next try comes.
        while (depth > below) {
            takeStep(stack[--depth]);
        }
        retry(frame, node);
        settle();
    }

    /** A try has failed. */
    private void retry(int frame, Node node) {
        int made = frames.get(frame, COUNT);
        if (made == node.tries || !tokens.spend(node.bucket)) {
            push(FAIL, frame);
        } else if (node.backoff == null) {
            startTry(frame, node);
        } else {
            beginStep(frame);
            double backoff = node.backoff.getAsDouble();
            delay(
                    frame,
                    node.growth == 1 || backoff == 0 ? backoff : backoff * StrictMath.pow(node.growth, made - 1.0));
        }
    }

    /** A frame has come to its end, and its parent hears of it if it still waits. */
    private void end(int frame, boolean success) {
        int parent = frames.get(frame, PARENT);
        boolean heard = !frames.has(frame, UNHEARD);
        if (parent == NONE) {
            int source = nodeOf(frame).source;
            frames.end(frame);
            if (sources.ended(frame, source, success)) {
                pushStart(frames.add(NONE), program.thinks[source]);
            }
            return;
        }
        frames.end(frame);
        if (heard) {
            hear(parent, nodeOf(parent), success);
        }
    }

    private void hear(int frame, Node node, boolean success) {
        switch (node.kind) {
            case Node.VISIT -> {
                Replica replica = replicaOf(frame);
                replica.station.account();
                leave(frame, node, replica, success, false);
            }
            case Node.IN_TURN -> {
                if (success == node.goesOnIf) {
                    startTurn(frame, node, frames.increment(frame, COUNT));
                } else {
                    pushEnd(frame, success);
                }
            }
            case Node.TRY -> {
                engine.timeouts.stop(frame);
                if (success) {
                    push(SUCCEED, frame);
                } else {
                    retry(frame, node);
                }
            }
            default -> {
                frames.increment(frame, success ? COUNT : OTHER);
                if (frames.get(frame, STATE) != STARTING) {
                    decide(frame, node);
                }
            }
        }
    }

    /** Ends parts that run at once, if enough have succeeded or too many have failed. */
    private void decide(int frame, Node node) {
        boolean success = frames.get(frame, COUNT) >= node.need;
        if (success || frames.get(frame, OTHER) > node.width - node.need) {
            pushEnd(frame, success);
            dropped.dropParts(frame, node.cancels);
        }
    }

    /** Takes a frame's visit, if it has one, out of its station at once. */
    void removeVisit(int frame) {
        int state = frames.get(frame, STATE);
        if (state == BLOCKED) {
            blocked.remove(nodes[frames.get(frame, COUNT)].station, frame);
        }
        if (state >= PRESENT) {
            present--;
            replicaOf(frame).station.cancel(frames.get(frame, OTHER), state != PRESENT);
            push(UNBLOCK, nodeOf(frame).station);
        }
    }

    void lowerAll(double shift) {
        frames.lowerAll(shift);
        instant -= shift;
    }

    /** Starts afresh at time 0, with closed users starting to think. */
    void clear() {
        frames.clear();
        blocked.clear();
        tokens.clear();
        for (int[] order : shuffled) {
            for (int place = 0; place < order.length; place++) {
                order[place] = place;
            }
        }
        present = 0;
        depth = 0;
        instant = 0;
        stepsAtInstant = 0;
        sources.restart();
    }

    void copyFrom(Requests other) {
        frames.copyFrom(other.frames);
        blocked.copyFrom(other.blocked);
        tokens.copyFrom(other.tokens);
        sources.copyFrom(other.sources);
        if (ownDraws != null && other.ownDraws != null) {
            ownDraws.copyFrom(other.ownDraws);
        }
        // Room to spare here would compound from each copy to the next.
        frameOf.of = frameOf.of.length < other.frameOf.of.length ? new int[other.frameOf.of.length] : frameOf.of;
        System.arraycopy(other.frameOf.of, 0, frameOf.of, 0, other.frameOf.of.length);
        for (int station = 0; station < shuffled.length; station++) {
            System.arraycopy(other.shuffled[station], 0, shuffled[station], 0, shuffled[station].length);
        }
        present = other.present;
        depth = 0;
        stepsAtInstant = 0;
    }
}
