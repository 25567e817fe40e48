package io.lindley.internal.simulate.drive;

import static io.lindley.base.vector.Stage.BLOCK;

import io.lindley.base.vector.Step;
import io.lindley.internal.gate.BasicParts;
import io.lindley.internal.simulate.measure.SteadyRequest;
import io.lindley.internal.simulate.measure.SteadyTotals;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The waits and sojourns at FCFS queues behind a dispatcher that samples them, or takes them in turn. Both are known
 * on arrival, so there are no events: a queue's length is found, when it is sampled, from its latest departure times.
 */
public final class DispatchLoop extends SteadyLoop {
    /** The clock runs on through a whole group. At a lighter load it would grow too coarse for the waits. */
    private static final double LIGHTEST_LOAD = 1e-3;

    /** Larger samples are left to the event engine, which does not draw them a block ahead. */
    private static final int MOST_CHOICES = 16;

    private final Consumer<double[]> uniformSource;

    /** Round robin has none. */
    private final double[] uniforms;

    /** The queues that the block's customers choose among, the first customer's first. */
    private final int[] samples;

    /** How many queues each customer chooses among. */
    private final int choices;

    /** The queues, in the order that sampling has left them. */
    private final int[] shuffled;

    private final DepartureTimes queues;

    private int turn;
    private double clock;
    private double lastDeparture;

    public DispatchLoop(SteadyTotals totals, Regeneration regeneration, RandomStream stream) {
        this(totals, regeneration, stream, stream::uniforms);
    }

    /** The source fills an array with the dispatcher's uniforms. */
    DispatchLoop(SteadyTotals totals, Regeneration regeneration, RandomStream stream, Consumer<double[]> source) {
        super(totals, regeneration, stream);
        uniformSource = source;
        QueueModel model = totals.request.model();
        choices = Math.max(1, model.dispatch().choices());
        uniforms = new double[model.dispatch().isRandom() ? choices * BLOCK : 0];
        samples = new int[choices * BLOCK];
        shuffled = new int[model.servers()];
        queues = new DepartureTimes(model.servers(), choices > 1);
    }

    /** Whether the request is of such queues, and for nothing but their waits and sojourns. */
    public static boolean fits(SteadyRequest request) {
        QueueModel model = request.model();
        return model.facility().isDispatched()
                && !model.dispatch().findsIdleServers()
                && model.dispatch().choices() <= MOST_CHOICES
                && model.discipline().equals(Discipline.FCFS)
                && model.load() >= LIGHTEST_LOAD
                && BasicParts.withoutTies(model)
                && measures(request)
                && !request.service()
                && request.queueMoments() == 0
                && request.workloadMoments() == 0;
    }

    @Override
    void empty() {
        Arrays.setAll(shuffled, queue -> queue);
        queues.clear();
        turn = shuffled.length - 1;
        clock = 0;
        lastDeparture = 0;
    }

    @Override
    int present() {
        return 0;
    }

    @Override
    int take(int from, int to) {

        drawSamples(from, to);
        return serve(from, to);
    }

    /** Samples without replacement, by the first steps of a shuffle. Round robin samples the next queue. */
    private void drawSamples(int from, int to) {
        if (uniforms.length == 0) {
            for (int i = from; i < to; i++) {
                turn = turn + 1 < shuffled.length ? turn + 1 : 0;
                samples[i] = turn;
            }
            return;
        }
        uniformSource.accept(uniforms);
        int drawn = 0;
        for (int i = from * choices; i < to * choices; i++) {
            int place = drawn + (int) (uniforms[i] * (shuffled.length - drawn));
            int queue = shuffled[place];
            shuffled[place] = shuffled[drawn];
            shuffled[drawn] = queue;
            samples[i] = queue;
            drawn = drawn + 1 < choices ? drawn + 1 : 0;
        }
    }

    private int serve(int from, int to) {
        double now = clock;
        double last = lastDeparture;
        long cycles = cyclesLeft;
        int i = from;
        for (; i < to && cycles > 0; i++) {
            int queue = choices == 1 ? samples[i] : shortestOfSample(i * choices, now);
            double wait = Step.positivePart(queues.latest(queue) - now);
            double sojourn = wait + sizeOf(i);
            totals.departures.add(block.classes[i], wait, sojourn);
            double departure = now + sojourn;
            queues.add(queue, departure, now);
            last = Math.max(last, departure);
            now += block.gaps[i];
            cycles -= 1 - (Double.doubleToRawLongBits(now - last) >>> 63);
        }
        clock = now;
        lastDeparture = last;
        cyclesLeft = cycles;
        return i;
    }

    /** The sample comes in random order, so taking the first of the shortest breaks ties at random. */
    private int shortestOfSample(int first, double now) {
        int best = samples[first];
        int fewest = queues.length(best, now);
        int drawn = 1;
        do {
            int queue = samples[first + drawn];
            int change = queues.length(queue, now) - fewest;
            best += (queue - best) & (change >> 31);
            fewest += change & (change >> 31);
        } while (++drawn < choices);
        return best;
    }
}
