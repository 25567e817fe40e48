package io.lindley.internal.rare.splitting;

import io.lindley.distribution.Exponential;
import io.lindley.distribution.Variates;
import io.lindley.internal.rare.estimate.Exceedance;
import io.lindley.internal.rare.proposal.Gaps;
import io.lindley.model.QueueModel;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import org.hipparchus.util.FastMath;

/**
 * The number that arrivals find at several exponential servers, for the stationary wait. One who finds n waits for
 * n - c + 1 departures, so it scores the chance that fewer come in the time x.
 *
 * <p>The service has no memory, so cycles can begin whenever a batch finds a usual number present. The servers need
 * never be all idle.
 */
final class ErlangPath extends SplitPath<ErlangPath> {
    private static final double MOST_DEPARTURES = 1e6;

    private final double[] scores;
    private final Gaps gaps;
    private final Variates services;
    private final int servers;
    private final int home;
    private int found;
    private int place;

    ErlangPath(QueueModel model, double[] scores, Gaps gaps, Variates services) {
        this.scores = scores;
        this.gaps = gaps;
        this.services = services;
        servers = model.servers();
        home = (int) Math.max(0, model.load() * servers - model.batch().mean());
    }

    static boolean fits(Exceedance question, double x) {
        return question.span() == Exceedance.Span.STATIONARY
                && question.model().servers() > 1
                && question.service() instanceof Exponential
                && departures(question.model(), x) <= MOST_DEPARTURES;
    }

    private static double departures(QueueModel model, double x) {
        return model.servers() * x / model.service().mean();
    }

    /** The score of each number found, up to one whose score is 1 to all digits. */
    static double[] scores(QueueModel model, double x) {
        double mean = departures(model, x);
        DoubleArrayList scores = DoubleArrayList.wrap(new double[model.servers()]);
        double logTerm = -mean;
        double sum = 0;
        for (int k = 0; k < mean + 10 * Math.sqrt(mean) + 40; k++) {
            sum += FastMath.exp(logTerm);
            scores.add(Math.min(1, sum));
            logTerm += FastMath.log(mean / (k + 1));
        }
        return scores.toDoubleArray();
    }

    @Override
    boolean start() {
        found = home;
        place = 0;
        return true;
    }

    @Override
    void copy(ErlangPath other) {
        found = other.found;
        place = other.place;
    }

    @Override
    double height() {
        return found;
    }

    @Override
    double score() {
        return scores[Math.min(found, scores.length - 1)];
    }

    @Override
    double shortWaits() {
        return 1 - score();
    }

    @Override
    boolean advance(double oneCustomer) {
        found++;
        place = gaps.placeAfter(place);
        for (double time = gaps.before(place); time > 0 && found > 0; ) {
            time -= services.next() / Math.min(found, servers);
            found -= time > 0 ? 1 : 0;
        }
        return found != home || place > 0;
    }
}
