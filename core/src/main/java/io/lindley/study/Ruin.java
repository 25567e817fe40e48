package io.lindley.study;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Layer;
import io.lindley.engine.Continuation;
import io.lindley.engine.Findings;
import io.lindley.engine.Speed;
import io.lindley.engine.Study;
import io.lindley.engine.Theory;
import io.lindley.internal.estimate.rare.MethodChoice;
import io.lindley.internal.estimate.rare.TailQuestion;
import io.lindley.internal.estimate.rare.event.Measure;
import io.lindley.internal.estimate.rare.event.RareEvent;
import io.lindley.internal.estimate.rare.event.Span;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The probability that an insurer's surplus falls below 0. The surplus starts at the capital, gains the premium at a
 * steady rate, and loses each claim as it comes. The first claim comes one gap after time 0.
 *
 * <pre>{@code
 * Ruin.poisson(10, Lognormal.withMean(1, 1)).loading(0.2).time(1).probabilities(0.005)
 * }</pre>
 *
 * <p>Its rows are {@code ruin_probability{u}} or {@code capital{p}}. With time measured in premium, claims less premiums
 * are the random walk of a queue, so it uses the estimators of {@link Rare}. Instances are immutable, and each setting
 * returns a new one.
 */
public final class Ruin implements Study {
    private static final long serialVersionUID = 2;
    private static final TailQuestion.Wording WORDING =
            new TailQuestion.Wording("capital", "ruin_probability", "u", "capital");
    private static final double[] NONE = {};

    private final Distribution gaps;
    private final Distribution claims;
    private final double premium;
    private final double time;
    private final double[] capitals;
    private final double[] probabilities;
    private final MethodChoice methods;
    private transient volatile @Nullable TailQuestion question;

    private Ruin(
            Distribution gaps,
            Distribution claims,
            double premium,
            double time,
            double[] capitals,
            double[] probabilities,
            MethodChoice methods) {
        this.gaps = gaps;
        this.claims = claims;
        this.premium = premium;
        this.time = time;
        this.capitals = capitals;
        this.probabilities = probabilities;
        this.methods = methods;
    }

    /** Claims that come in a Poisson stream, {@code claimRate} a unit of time: the model of Cramer and Lundberg. */
    public static Ruin poisson(double claimRate, Distribution claims) {
        return of(Exponential.withRate(claimRate), claims);
    }

    /**
     * Claims with independent gaps: the model of Sparre Andersen. It still needs a premium or a loading, and capitals or
     * probabilities.
     */
    public static Ruin of(Distribution gaps, Distribution claims) {
        if (!(gaps.mean() > 0 && Double.isFinite(gaps.mean()))) {
            throw new BadArgument(
                    "arrivals", "the mean time between claims must be positive and finite, unlike that of " + gaps);
        }
        return new Ruin(
                gaps,
                Objects.requireNonNull(claims, "claims"),
                Double.NaN,
                Double.POSITIVE_INFINITY,
                NONE,
                NONE,
                MethodChoice.AUTO);
    }

    /** The premium for a unit of time. With 0 and a {@link #time}, the rows are the tail and the quantiles of the total claims. */
    public Ruin premium(double premium) {
        if (!(premium >= 0 && Double.isFinite(premium))) {
            throw new BadArgument("premium", "must be finite and not negative, unlike " + Numbers.text(premium));
        }
        return new Ruin(gaps, claims, premium + 0.0, time, capitals, probabilities, methods);
    }

    /** A premium of 1 + loading times the mean of the claims in a unit of time. */
    public Ruin loading(double loading) {
        if (!(loading > -1 && Double.isFinite(loading))) {
            throw new BadArgument("loading", "must be finite and above -1, as in 0.2, not " + Numbers.text(loading));
        }
        if (!(claims.mean() > 0 && Double.isFinite(claims.mean()))) {
            throw new BadArgument(
                    "loading",
                    "the mean of " + claims + " is " + (claims.mean() > 0 ? "infinite" : "0")
                            + ", so no loading sets a premium; give the premium itself");
        }
        return premium((1 + loading) * meanClaims());
    }

    private double meanClaims() {
        return claims.mean() / gaps.mean();
    }

    /** Ruin by this time, in which up to 1e7 claims are expected. Without it, ruin at any time. */
    public Ruin time(double time) {
        double expected = Arguments.nonNegative("time", time) / gaps.mean();
        if (expected > Rare.LONGEST_HORIZON) {
            throw new BadArgument(
                    "time",
                    "about " + Numbers.text(expected, 2)
                            + " claims would come by then, and the limit is 1e7; leave the time out for ruin at any time");
        }
        return new Ruin(gaps, claims, premium, time + 0.0, capitals, probabilities, methods);
    }

    /** Up to 100 initial capitals, from 0 to 1e100. */
    public Ruin capital(double... capitals) {
        double[] ascending = TailQuestion.checkedLevels("capital", Arguments.ascending("capital", capitals));
        return new Ruin(gaps, claims, premium, time, ascending, probabilities, methods);
    }

    /** In place of capitals, up to 30 probabilities. Each row is the least capital that keeps the chance of ruin that low. */
    public Ruin probabilities(double... probabilities) {
        double[] ascending = TailQuestion.checkedProbabilities(Arguments.ascending("probabilities", probabilities));
        return new Ruin(gaps, claims, premium, time, capitals, ascending, methods);
    }

    @Override
    public void validate() {
        question().validate();
    }

    private TailQuestion question() {
        TailQuestion known = question;
        if (known == null) {
            if (Double.isNaN(premium)) {
                throw new BadArgument("loading", "give a loading, as in 0.2, or the premium for a unit of time");
            }
            if ((capitals.length > 0) == (probabilities.length > 0)) {
                throw new BadArgument(
                        "capital", "give either capitals, or the probabilities of ruin whose capitals are wanted");
            }
            known = new TailQuestion(event(), WORDING, capitals, probabilities, methods);
            question = known;
        }
        return known;
    }

    private RareEvent event() {
        boolean forEver = time == Double.POSITIVE_INFINITY;
        if (premium == 0) {
            if (forEver) {
                throw new BadArgument(
                        "time", "a premium of 0 asks about the total of the claims up to a time, so give that time");
            }
            return new RareEvent(payments(gaps), Measure.TOTAL, Span.TIME, time);
        }
        QueueModel queue = payments(gaps.scaled(premium));
        if (forEver && queue.load() >= 1 && probabilities.length > 0) {
            throw new BadArgument(
                    "probabilities",
                    "the premium does not exceed the mean claims, so in the end ruin is certain with any capital; raise the premium, or give a time");
        }
        return forEver
                ? new RareEvent(queue, Measure.WAIT, Span.STATIONARY, Double.NaN)
                : new RareEvent(queue, Measure.DEFICIT, Span.TIME, premium * time);
    }

    /** The claims as a queue's jobs. Those of a Poisson stream that reach a layer are a Poisson stream too, and a far thinner one. */
    private QueueModel payments(Distribution between) {
        return Layer.withoutZeros(claims)
                .filter(paid -> between instanceof Exponential && between.mean() / claims.tail(0) < 1e100)
                .map(paid -> QueueModel.of(between.scaled(1 / claims.tail(0)), paid))
                .orElseGet(() -> QueueModel.of(between, claims));
    }

    @Override
    public String name() {
        return "ruin";
    }

    @Override
    public Map<String, String> details() {
        Map<String, String> details = new LinkedHashMap<>();
        details.put("claims", claims.toString());
        details.put("arrivals", gaps.toString());
        details.put("premium", Numbers.text(premium, 12));
        if (premium > 0 && meanClaims() > 0 && Double.isFinite(meanClaims())) {
            details.put("loading", Numbers.text(Math.rint(1e12 * (premium / meanClaims() - 1)) / 1e12, 6));
        }
        details.put("time", time == Double.POSITIVE_INFINITY ? "for ever" : Numbers.text(time));
        details.put("method", question().methods());
        return details;
    }

    @Override
    @Internal
    public String identity() {
        return "ruin claims=" + claims.identity() + " arrivals=" + gaps.identity() + " premium=" + Numbers.text(premium)
                + " time=" + Numbers.text(time) + " method=" + question().methods() + " capital="
                + Arguments.text(capitals)
                + " probabilities=" + Arguments.text(probabilities) + question().sampling();
    }

    /** A run goes on with the estimators that it was begun with. */
    @Override
    @Internal
    public Optional<Continuation> continuation(int streamVersion, String savedIdentity, Tally savedTally) {
        Ruin then = streamVersion < RandomStream.VERSION
                ? new Ruin(gaps, claims, premium, time, capitals, probabilities, methods.asOf(streamVersion))
                : this;
        return savedIdentity.equals(then.identity())
                ? Optional.of(new Continuation(then, savedTally))
                : Optional.empty();
    }

    @Override
    public double cost() {
        return question().cost();
    }

    @Override
    @Internal
    public long chunkSize() {
        return question().chunkSize();
    }

    @Override
    @Internal
    public Speed speed() {
        return question().speed();
    }

    @Override
    @Internal
    public long defaultReplications() {
        // Claims that are drawn through their quantile function take about five times as long as their cost says.
        boolean slow = Double.isFinite(time) && (premium == 0 || !claims.isContinuous());
        return Math.max(64, question().defaultReplications() / (slow ? 5 : 1));
    }

    @Override
    public String simulator() {
        return question().simulator();
    }

    @Override
    public Worker worker(RandomStream stream) {
        return question().worker(stream);
    }

    @Override
    public void estimate(Tally tally, Findings findings) {
        question().estimate(tally, findings);
    }

    @Override
    public void theory(Theory theory) {
        question().theory(theory);
    }
}
