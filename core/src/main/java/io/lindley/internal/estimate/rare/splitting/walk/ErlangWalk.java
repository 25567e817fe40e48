package io.lindley.internal.estimate.rare.splitting.walk;

import io.lindley.distribution.Exponential;
import io.lindley.distribution.Variates;
import io.lindley.internal.estimate.rare.event.ClassicalEvent;
import io.lindley.internal.estimate.rare.event.ExponentialStays;
import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.internal.estimate.rare.proposal.GapDraws;
import io.lindley.model.QueueModel;

/**
 * The number that arrivals find at several exponential servers, for the stationary wait or sojourn. Each scores its
 * {@link ExponentialStays chance} of exceeding the level.
 *
 * <p>The service has no memory, so cycles can begin whenever a batch finds a usual number present. The servers need
 * never be all idle.
 */
final class ErlangWalk implements Walk<ErlangWalk> {
    private static final double MOST_DEPARTURES = 1e6;

    private final double[] scores;
    private final GapDraws gaps;
    private final Variates services;
    private final int servers;
    private final int home;
    private int found;
    private int place;

    ErlangWalk(QueueModel model, double[] scores, GapDraws gaps, Variates services) {
        this.scores = scores;
        this.gaps = gaps;
        this.services = services;
        servers = model.servers();
        home = (int) Math.max(0, model.load() * servers - model.batch().mean());
    }

    static boolean fits(ClassicalEvent event, double x) {
        return event.span() == Span.STATIONARY
                && event.model().servers() > 1
                && event.service() instanceof Exponential
                && departures(event.model(), x) <= MOST_DEPARTURES;
    }

    private static double departures(QueueModel model, double x) {
        return model.servers() * x / model.service().mean();
    }

    /** The score of each number found, up to one whose score is 1 to all digits. */
    static double[] scores(ClassicalEvent event, double x) {
        return ExponentialStays.tails(
                event.queue().servers(), x / event.service().mean(), event.measure() == Measure.SOJOURN);
    }

    @Override
    public boolean start() {
        found = home;
        place = 0;
        return true;
    }

    @Override
    public void copy(ErlangWalk other) {
        found = other.found;
        place = other.place;
    }

    @Override
    public double height() {
        return found;
    }

    @Override
    public double score() {
        return scores[Math.min(found, scores.length - 1)];
    }

    @Override
    public double shortWaits() {
        return 1 - score();
    }

    @Override
    public boolean advance(double oneCustomer) {
        found++;
        place = gaps.placeAfter(place);
        for (double time = gaps.before(place); time > 0 && found > 0; ) {
            time -= services.next() / Math.min(found, servers);
            found -= time > 0 ? 1 : 0;
        }
        return found != home || place > 0;
    }
}
