package io.lindley.internal.simulate.event;

import static io.lindley.internal.simulate.event.Customers.NONE;

import io.lindley.model.Dispatch;
import io.lindley.model.Facility;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Servers with a queue each, and a rule that sends each newcomer to one of them. A queue is brought up to date only
 * when something happens at it, so an event costs O(log c).
 */
final class Dispatcher extends Scheduler {
    private final Dispatch.Kind rule;
    private final int choices;

    /** Whether a newcomer can change a busy queue's next event. */
    private final boolean interrupts;

    private final DoubleSupplier uniforms;
    private final Scheduler[] queues;

    /** The queue of each customer. */
    private final Places queueOf = new Places();

    /** The time to the next event of each busy queue. */
    private final Countdown events = new Countdown(new Places());

    /** The work at each busy queue, if the rule reads it. */
    private final Countdown works = new Countdown(new Places());

    private final @Nullable QueueLengths lengths;

    /** The queues, in the order that sampling has left them. */
    private final int[] shuffled;

    private int latest;

    Dispatcher(Facility facility, Customers customers, Supplier<Scheduler> newQueue, DoubleSupplier uniforms) {
        super(customers);
        this.uniforms = uniforms;
        rule = facility.dispatch().kind();
        choices = facility.dispatch().choices();
        interrupts = !facility.discipline().hasWait();
        queues = Stream.generate(newQueue).limit(facility.servers()).toArray(Scheduler[]::new);
        lengths = facility.dispatch().findsIdleServers() ? new QueueLengths(queues.length) : null;
        shuffled = new int[choices > 0 ? queues.length : 0];
        clear();
    }

    /** The queue that the latest newcomer was sent to. */
    int latest() {
        return latest;
    }

    private int choose() {
        if (lengths == null) {
            return switch (rule) {
                case ROUND_ROBIN -> latest + 1 < queues.length ? latest + 1 : 0;
                case SHORTEST -> shortestOfSample();
                default -> below(queues.length);
            };
        }
        if (rule == Dispatch.Kind.SHORTEST) {
            return lengths.queue(below(lengths.shortest()));
        }
        return works.count() < queues.length ? lengths.queue(0) : works.first();
    }

    private int below(int bound) {
        return (int) (uniforms.getAsDouble() * bound);
    }

    /** The sample comes in random order, so taking the first of the shortest breaks ties at random. */
    private int shortestOfSample() {
        int best = 0;
        int fewest = Integer.MAX_VALUE;
        for (int i = 0; i < choices; i++) {
            int place = i + below(queues.length - i);
            int queue = shuffled[place];
            shuffled[place] = shuffled[i];
            shuffled[i] = queue;
            int length = queues[queue].count;
            best += (queue - best) & ((length - fewest) >> 31);
            fewest = Math.min(fewest, length);
        }
        return best;
    }

    @Override
    void insert(int slot) {
        int index = choose();
        latest = index;
        queueOf.reserve(slot);
        queueOf.of[slot] = index;
        Scheduler queue = queues[index];
        boolean idle = queue.count == 0;
        if (idle || !interrupts) {
            queue.insert(slot);
            if (idle) {
                events.add(index, queue.nextEvent());
            }
        } else {
            double before = catchUp(index);
            queue.insert(slot);
            if (queue.nextEvent() != before) {
                events.set(index, queue.nextEvent());
            }
        }
        count++;
        if (lengths != null) {
            lengths.lengthen(index);
        }
        if (rule == Dispatch.Kind.LEAST_WORK) {
            works.set(index, (idle ? 0 : works.amountOf(index)) + customers.sizes[slot]);
        }
    }

    /** Serves a busy queue up to now, and returns the time to its next event. */
    private double catchUp(int index) {
        Scheduler queue = queues[index];
        double behind = queue.nextEvent() - events.amountOf(index);
        queue.serve(behind > 0 ? behind : 0);
        return queue.nextEvent();
    }

    @Override
    double nextEvent() {
        return events.least();
    }

    @Override
    int nextCustomer() {
        return queues[events.first()].nextCustomer();
    }

    @Override
    void serve(double time) {
        events.lower(time);
        works.lower(time);
    }

    @Override
    int finish(double time) {
        events.exhaustLeast();
        works.lower(time);
        int index = events.first();
        Scheduler queue = queues[index];
        int leaving = queue.finish(queue.nextEvent());
        if (queue.count > 0) {
            events.setFirst(queue.nextEvent());
        } else {
            events.finishLeast();
            if (rule == Dispatch.Kind.LEAST_WORK) {
                works.remove(index);
            }
        }
        if (leaving != NONE) {
            countOut(index);
        }
        return leaving;
    }

    private void countOut(int index) {
        count--;
        if (lengths != null) {
            lengths.shorten(index);
        }
    }

    @Override
    void withdraw(int slot) {
        int index = queueOf.of[slot];
        queues[index].withdraw(slot);
        countOut(index);
        if (rule == Dispatch.Kind.LEAST_WORK) {
            double size = customers.sizes[slot];
            double rest = works.amountOf(index) - size;
            // A job that dwarfs the others has swallowed their digits.
            works.set(index, rest > size * 0x1p-10 ? rest : workAt(index));
        }
    }

    private double workAt(int index) {
        return Math.max(0, queues[index].work() - (queues[index].nextEvent() - events.amountOf(index)));
    }

    @Override
    int busy() {
        return events.count();
    }

    @Override
    double work() {
        double sum = 0;
        for (int place = 0; place < events.count(); place++) {
            sum += workAt(events.item(place));
        }
        return sum;
    }

    @Override
    void clear() {
        for (int place = 0; place < events.count(); place++) {
            queues[events.item(place)].clear();
        }
        events.clear();
        works.clear();
        if (lengths != null) {
            lengths.clear();
        }
        for (int queue = 0; queue < shuffled.length; queue++) {
            shuffled[queue] = queue;
        }
        latest = queues.length - 1;
        count = 0;
    }

    @Override
    void copyFrom(Scheduler scheduler) {
        Dispatcher other = (Dispatcher) scheduler;
        for (int index = 0; index < queues.length; index++) {
            queues[index].copyFrom(other.queues[index]);
        }
        if (queueOf.of.length < other.queueOf.of.length) {
            queueOf.of = new int[other.queueOf.of.length];
        }
        System.arraycopy(other.queueOf.of, 0, queueOf.of, 0, other.queueOf.of.length);
        events.copyFrom(other.events);
        works.copyFrom(other.works);
        if (lengths != null && other.lengths != null) {
            lengths.copyFrom(other.lengths);
        }
        System.arraycopy(other.shuffled, 0, shuffled, 0, shuffled.length);
        latest = other.latest;
        count = other.count;
    }
}
