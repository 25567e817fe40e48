package io.lindley.internal.estimate.rare.splitting.station;

import io.lindley.distribution.Variates;
import io.lindley.internal.estimate.rare.proposal.WeightedChoice;
import io.lindley.internal.estimate.rare.splitting.Scores;
import io.lindley.internal.estimate.rare.splitting.SplitPath;
import io.lindley.internal.simulate.event.Traffic;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Dispatch;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The stationary wait or sojourn when each customer joins the shortest of d exponential FCFS queues. The queues are
 * alike, so the state is their lengths in descending order. A customer scores its {@link CountedStays chance} of exceeding
 * a level, averaged over the queues that it might have joined.
 */
final class ShortestQueuePath implements SplitPath<ShortestQueuePath> {
    /** A step looks at every queue. */
    private static final int MOST_SERVERS = 256;

    private final PathRules rules;
    private final Scores scores;
    private final Shared shared;
    /** Only its arrivals are used. */
    private final Traffic traffic;

    private final int choices;
    private final boolean modulated;
    private final int[] lengths;
    private final IntToDoubleFunction chance = this::chance;
    /** The customers of the batch that is due, who are still to be admitted. */
    private int batchLeft;

    /** @param joined the place, in descending order, of the shortest queue of a sample */
    private record Shared(CountedStays stays, WeightedChoice joined, Variates services, Uniforms uniforms) {}

    private ShortestQueuePath(PathRules rules, Scores scores, Traffic traffic, Shared shared) {
        QueueModel model = rules.event().model();
        this.rules = rules;
        this.scores = scores;
        this.traffic = traffic;
        this.shared = shared;
        choices = choices(model);
        modulated = model.arrivalProcess().kind() == ArrivalProcess.Kind.MMPP;
        lengths = new int[model.servers()];
    }

    static ShortestQueuePath of(PathRules rules, Scores scores, RandomStream stream) {
        QueueModel model = rules.event().model();
        double[] chances = new double[model.servers()];
        double left = 1;
        for (int place = chances.length - 1; place >= choices(model) - 1; place--) {
            // A sample that has no later place has this one with the probability d / (place + 1).
            chances[place] = left * choices(model) / (place + 1);
            left -= chances[place];
        }
        Shared shared = new Shared(
                new CountedStays(rules, scores),
                new WeightedChoice(chances),
                Variates.of(model.service(), stream),
                new Uniforms(stream));
        return new ShortestQueuePath(rules, scores, Traffic.precise(model, stream), shared);
    }

    static boolean fits(QueueModel model) {
        return model.dispatch().kind() == Dispatch.Kind.SHORTEST
                && model.servesEveryone()
                && model.servers() <= MOST_SERVERS;
    }

    /** The d of the rule. */
    static int choices(QueueModel model) {
        int choices = model.dispatch().choices();
        return choices == 0 ? model.servers() : Math.min(choices, model.servers());
    }

    @Override
    public ShortestQueuePath fork() {
        return new ShortestQueuePath(rules, scores, traffic.fork(), shared);
    }

    @Override
    public boolean start() {
        Arrays.fill(lengths, 0);
        traffic.gaps.restart(rules.cycle().phase());
        batchLeft = traffic.drawBatch();
        return true;
    }

    @Override
    public void copy(ShortestQueuePath other) {
        System.arraycopy(other.lengths, 0, lengths, 0, lengths.length);
        batchLeft = other.batchLeft;
        if (modulated) {
            traffic.gaps.restart(other.traffic.gaps.phase());
        }
    }

    private double chance(int level) {
        double sum = 0;
        for (int place = choices - 1; place < lengths.length; place++) {
            sum += shared.joined().probability(place) * shared.stays().tail(level, lengths[place]);
        }
        return sum;
    }

    @Override
    public boolean step() {
        scores.customer(1, chance, shared.stays().isPastGoal(lengths[choices - 1]));
        change(shared.joined().pick(shared.uniforms().getAsDouble()), 1);
        if (--batchLeft > 0) {
            return true;
        }
        // Every server finishes at its rate, and one that is idle does so to no effect.
        double time = traffic.gaps.next() * lengths.length - shared.services().next();
        for (; time > 0 && lengths[0] > 0; time -= shared.services().next()) {
            int place = (int) (shared.uniforms().getAsDouble() * lengths.length);
            if (lengths[place] > 0) {
                change(place, -1);
            }
        }
        batchLeft = traffic.drawBatch();
        return !rules.cycle().ends(0, lengths[0], traffic.gaps.phase());
    }

    /** Adds 1 or -1 to a queue as long as the one at this place, and chooses the one that keeps the order. */
    private void change(int place, int step) {
        int at = place;
        while (at - step >= 0 && at - step < lengths.length && lengths[at - step] == lengths[place]) {
            at -= step;
        }
        lengths[at] += step;
    }

    /** The customers in the d longest queues. */
    @Override
    public double height() {
        int sum = batchLeft - 1;
        for (int place = 0; place < choices; place++) {
            sum += lengths[place];
        }
        return sum;
    }
}
