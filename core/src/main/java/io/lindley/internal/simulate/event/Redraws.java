package io.lindley.internal.simulate.event;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.model.Discipline;
import io.lindley.model.Dispatch;
import io.lindley.model.Facility;
import io.lindley.model.Pauses;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Draws afresh what a network's path has drawn in advance and not yet shown: the rest of every service, delay, timeout,
 * patience, pause and gap, each from its law given the time that it has lasted. This leaves the law of the future, given
 * the past, as it was. Without it the copies of a path would share their fate for as long as their queues last.
 */
public final class Redraws {
    /** A time whose age is this close to an atom of its law, relatively, has outlasted that atom. */
    private static final double ROUNDING = 1e-9;

    /** A draw beyond an age is tried this often by rejection, and then made by inversion, which is slower. */
    private static final int REJECTIONS = 4;

    private final NetworkPath path;
    private final EventEngine engine;
    private final Frames frames;
    private final boolean[] hidesSizes;
    private int[] scratch = new int[16];

    public Redraws(NetworkPath path) {
        this.path = path;
        engine = path.engine;
        frames = path.requests.frames;
        hidesSizes = new boolean[engine.stations.length];
        for (int station = 0; station < hidesSizes.length; station++) {
            hidesSizes[station] = redrawsServices(engine.stations[station].facility);
        }
    }

    /** Whether services are redrawn at this facility. They are not if it reads them, or serves at rates that differ. */
    public static boolean redrawsServices(Facility facility) {
        Discipline discipline = facility.discipline();
        return !discipline.readsSizes()
                && discipline.kind() != Discipline.Kind.LAS
                && discipline.kind() != Discipline.Kind.WEIGHTED
                && facility.dispatch().kind() != Dispatch.Kind.LEAST_WORK;
    }

    /** Redraws everything. No event may be due at this instant. */
    public void run() {
        if (scratch.length < frames.used) {
            scratch = new int[2 * frames.used];
        }
        for (Replica replica : engine.replicas) {
            replica.updateRemaining();
        }
        for (int frame = 0; frame < frames.used; frame++) {
            int state = frames.get(frame, Frames.STATE);
            if (state == Frames.PRESENT) {
                visit(path.requests.nodeOf(frame), frames.get(frame, Frames.OTHER));
            } else if (state == Frames.DELAYED) {
                delay(frame, path.requests.nodeOf(frame));
            } else if (state == Frames.RUNNING && engine.timeouts.holds(frame)) {
                Node node = path.requests.nodeOf(frame);
                timer(engine.timeouts, frame, node.law, node.time, 1);
            }
        }
        for (int station = 0; station < hidesSizes.length; station++) {
            for (Replica replica : engine.stations[station].replicas) {
                if (hidesSizes[station] && replica.taken > 0) {
                    replica.reschedule(scratch);
                }
            }
        }
        pauses();
        gaps();
    }

    private void visit(Node node, int slot) {
        Visits visits = engine.visits;
        if (engine.deadlines.holds(slot)) {
            Distribution patience =
                    path.program.network.stations().get(node.station).patience().orElseThrow();
            timer(engine.deadlines, slot, patience, path.program.patiences[node.station], 1);
        }
        if (node.time == null || node.law == null || !hidesSizes[node.station]) {
            return;
        }
        boolean begun = !visits.isWaiting(slot);
        double attained = begun ? Math.max(0, visits.size(slot) - visits.remaining(slot)) : 0;
        double rest = begun ? rest(node.law, node.time, attained, visits.remaining(slot)) : node.time.getAsDouble();
        visits.setSize(slot, attained + rest);
        visits.setRemaining(slot, rest);
    }

    private void delay(int frame, Node node) {
        if (node.kind == Node.TRY) {
            timer(engine.delays, frame, node.backoffLaw, node.backoff, backoffScale(node, frames, frame));
        } else {
            timer(engine.delays, frame, node.law, node.time, 1);
        }
    }

    /** The factor by which the backoff that a try is in has grown. */
    static double backoffScale(Node node, Frames frames, int frame) {
        return node.growth == 1 ? 1 : StrictMath.pow(node.growth, frames.get(frame, Frames.COUNT) - 1.0);
    }

    private void timer(
            Timers timers, int item, @Nullable Distribution law, @Nullable DoubleSupplier draws, double scale) {
        if (law != null && draws != null && law.min() < law.max() && timers.left(item) < Double.POSITIVE_INFINITY) {
            timers.move(item, scale * rest(law, draws, timers.age(item) / scale, timers.left(item) / scale));
        }
    }

    private void pauses() {
        Changes changes = engine.changes;
        for (int i = 0; i < changes.pausing.length; i++) {
            Changes.Pausing each = changes.pausing[i];
            Pauses laws = each.replica().station.facility.pauses().orElseThrow();
            changes.lengths[i] = each.replica().down
                    ? leaf(changes.firstLeaf + i, changes.lengths[i], laws.down(), each.down())
                    : leaf(changes.firstLeaf + i, changes.lengths[i], laws.up(), each.up());
        }
    }

    /** A modulated source keeps its next arrival, since it does not know which phase it is in until then. */
    private void gaps() {
        Gaps[] all = path.requests.sources.gaps;
        for (int i = 0; i < all.length; i++) {
            Gaps gaps = all[i];
            if (gaps.process.gaps().isPresent()) {
                gaps.latest = leaf(engine.firstSourceLeaf + i, gaps.latest, gaps.process.gapShape(), gaps.draws);
            } else {
                gaps.redrawPhase();
            }
        }
    }

    /** Redraws the time of a leaf of the calendar, and returns its new whole length. */
    private double leaf(int leaf, double length, Distribution law, DoubleSupplier draws) {
        if (law.min() == law.max()) {
            return length;
        }
        double left = engine.calendar.get(leaf) - engine.now;
        double rest = rest(law, draws, length - left, left);
        engine.calendar.set(leaf, engine.now + rest);
        return length - left + rest;
    }

    /** A draw of what is left of a time that has lasted this long. Where the law leaves no choice, it is the old one. */
    private double rest(Distribution law, DoubleSupplier draws, double age, double old) {
        if (law instanceof Exponential) {
            return draws.getAsDouble();
        }
        if (law.min() == law.max()) {
            return old;
        }
        double outlasted = Math.max(0, age) * (1 + ROUNDING);
        for (int tried = 0; tried < REJECTIONS; tried++) {
            double whole = draws.getAsDouble();
            if (whole > outlasted) {
                return whole - age;
            }
        }
        double tail = law.tail(outlasted) * engine.draws.uniforms.getAsDouble();
        double whole = tail > Double.MIN_NORMAL ? law.upperQuantile(tail) : 0;
        return whole > outlasted ? whole - age : old;
    }
}
