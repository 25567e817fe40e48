package io.lindley.model;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Call;
import io.lindley.base.text.Numbers;
import io.lindley.base.text.Units;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * When customers, or batches of them, arrive: after independent gaps, or as a Poisson process whose rate changes from
 * one phase to the next. Processes are immutable and equal by value.
 */
public final class ArrivalProcess implements Serializable {
    private static final long serialVersionUID = 1;

    /** With fewer arrivals in a phase than this, a simulation would do little but change phase. */
    private static final double FEWEST_ARRIVALS_A_PHASE = 1e-4;

    /** Which process it is. */
    @Internal
    public enum Kind {
        RENEWAL,
        MMPP,
        PROFILE
    }

    private final Kind kind;
    private final @Nullable Distribution gaps;
    private final @Nullable StepFunction profile;

    /** The rate of each phase, and how long it lasts. */
    private final double[] rates;

    private final double[] stays;

    private ArrivalProcess(
            Kind kind, @Nullable Distribution gaps, @Nullable StepFunction profile, double[] rates, double[] stays) {
        this.kind = kind;
        this.gaps = gaps;
        this.profile = profile;
        this.rates = rates.clone();
        this.stays = stays.clone();
    }

    /** Independent gaps with this law. The first arrival comes one gap after time 0. */
    public static ArrivalProcess renewal(Distribution gaps) {
        if (!(gaps.mean() > 0)) {
            throw new BadArgument(
                    "arrivals",
                    "every gap of " + gaps + " is 0, so time never passes; "
                            + "for customers that come together, use batches");
        }
        return new ArrivalProcess(Kind.RENEWAL, gaps, null, new double[0], new double[0]);
    }

    /**
     * A Markov-modulated Poisson process. In state i the rate is {@code rates[i]}, for an exponential time of mean
     * {@code stays[i]}. The states follow in a cycle, and time 0 is in the first.
     */
    public static ArrivalProcess mmpp(double[] rates, double[] stays) {
        StepFunction.requirePairs("arrivals", "rates", rates, "stays", stays);
        requireArrivals(rates);
        if (Arrays.stream(stays).anyMatch(stay -> stay == 0)) {
            throw new BadArgument("arrivals", "every stay must be above 0, unlike " + ColonList.text(stays));
        }
        return new ArrivalProcess(Kind.MMPP, null, null, rates, stays).requireFewChanges();
    }

    /**
     * A Poisson process whose rate is {@code rates[i]} from the time {@code from[i]} on. The times ascend from 0, and
     * the last rate holds for ever.
     */
    public static ArrivalProcess profile(double[] rates, double[] from) {
        return profile(rates, from, Double.POSITIVE_INFINITY);
    }

    /** The same, repeated for ever with this period, which is above the last time. */
    public static ArrivalProcess profile(double[] rates, double[] from, double period) {
        return profile(new StepFunction("arrivals", "rates", rates, from, period));
    }

    private static ArrivalProcess profile(StepFunction profile) {
        requireArrivals(profile.values());
        double[] stays =
                IntStream.range(0, profile.count()).mapToDouble(profile::length).toArray();
        return new ArrivalProcess(Kind.PROFILE, null, profile, profile.values(), stays).requireFewChanges();
    }

    private ArrivalProcess requireFewChanges() {
        if ((profile == null || profile.repeats()) && arrivalsInCycle() < FEWEST_ARRIVALS_A_PHASE * rates.length) {
            throw new BadArgument(
                    "arrivals",
                    "the state would change over 10,000 times between arrivals; such a process is all but Poisson, "
                            + "so use exp(rate=" + Numbers.text(rate(), 6) + ")");
        }
        return this;
    }

    private static void requireArrivals(double[] rates) {
        if (Arrays.stream(rates).allMatch(rate -> rate == 0)) {
            throw new BadArgument("arrivals", "every rate is 0, so nobody arrives");
        }
    }

    /**
     * Reads the form that {@link #toString} writes: {@code mmpp(rates=2:0.2,stays=10:40)}, {@code
     * profile(rates=0.5:1.5,from=0:100)}, or a law of gaps for this reader of laws, such as {@code Laws::parse}.
     */
    public static ArrivalProcess parse(String text, Function<String, Distribution> laws) {
        String name = text.split("\\(", 2)[0].strip().toLowerCase(Locale.ROOT);
        if (name.equals("mmpp")) {
            Call call = Call.parse(text).allow("mmpp(rates=2:0.2,stays=10:40)", "rates", "stays");
            return mmpp(ColonList.parse(call, "rates", Units::rate), ColonList.parse(call, "stays", Units::time));
        }
        if (name.equals("profile")) {
            Call call =
                    Call.parse(text).allow("profile(rates=0.5:1.5,from=0:100,period=240)", "rates", "from", "period");
            return profile(StepFunction.parse("arrivals", "rates", ColonList.parse(call, "rates", Units::rate), call));
        }
        return renewal(laws.apply(text));
    }

    /** The law of the gaps, if they are independent. */
    public Optional<Distribution> gaps() {
        return Optional.ofNullable(gaps);
    }

    /** Arrivals a unit of time in the long run. For a profile without a period, that is its last rate. */
    public double rate() {
        if (gaps != null) {
            return gaps instanceof Exponential poisson ? poisson.rate() : 1 / gaps.mean();
        }
        return profile != null ? profile.mean() : arrivalsInCycle() / sum(stays);
    }

    /** The period of a profile that repeats; infinite for any other process. */
    @Internal
    public double period() {
        return profile == null ? Double.POSITIVE_INFINITY : profile.period();
    }

    /** Whether this is a profile with a period. */
    @Internal
    public boolean repeats() {
        return period() < Double.POSITIVE_INFINITY;
    }

    /** Whether the arrivals have a long-run law, as all do but a profile without a period. */
    @Internal
    public boolean isSteady() {
        return profile == null || profile.repeats();
    }

    /** Which process this is. */
    @Internal
    public Kind kind() {
        return kind;
    }

    /** The rate of each phase. A renewal process has none. */
    @Internal
    public double[] rates() {
        return rates.clone();
    }

    /** How long each phase lasts: on average for an MMPP, and exactly for a profile. The last may be infinite. */
    @Internal
    public double[] stays() {
        return stays.clone();
    }

    /** The mean number of arrivals while an MMPP or a profile with a period goes through its phases; 0 for other processes. */
    @Internal
    public double arrivalsInCycle() {
        return !isSteady()
                ? 0
                : sum(IntStream.range(0, rates.length)
                        .mapToDouble(i -> rates[i] * stays[i])
                        .toArray());
    }

    /** About how many arrivals there are by this time. It is exact for Poisson arrivals and for a profile. */
    @Internal
    public double arrivalsBy(double time) {
        boolean cyclic = gaps == null && isSteady();
        double cycles = cyclic ? Math.floor(time / sum(stays)) : 0;
        double left = cyclic ? time - cycles * sum(stays) : time;
        double count = gaps != null ? rate() * time : cycles * arrivalsInCycle();
        for (int phase = 0; phase < rates.length && left > 0; phase++) {
            count += rates[phase] * Math.min(left, stays[phase]);
            left -= stays[phase];
        }
        return count;
    }

    /** The variance of the number of arrivals over its mean, in the long run: 1 for Poisson arrivals. */
    @Internal
    public double dispersion() {
        if (gaps != null) {
            return gaps.variance() / gaps.mean() / gaps.mean();
        }
        // The cycles of an MMPP are independent, and a stay of mean s adds (its rate less the mean)^2 s^2 to each.
        double mean = rate();
        double spread = 0;
        for (int phase = 0; kind == Kind.MMPP && phase < rates.length; phase++) {
            double surplus = (rates[phase] - mean) * stays[phase];
            spread += surplus * (surplus / arrivalsInCycle());
        }
        return 1 + spread;
    }

    /**
     * A law with the support and the kind of tail that the gaps have. It tells what can happen and which moments exist,
     * and is no model of the process.
     */
    @Internal
    public Distribution gapShape() {
        if (gaps != null) {
            return gaps;
        }
        return Exponential.withRate(
                rate() > 0 ? rate() : Arrays.stream(rates).max().orElseThrow());
    }

    /** This process with its rates multiplied by a factor. The phases last as long as before. */
    @Internal
    public ArrivalProcess withRatesTimes(double factor) {
        if (gaps != null) {
            return renewal(
                    gaps instanceof Exponential poisson
                            ? Exponential.withRate(poisson.rate() * factor)
                            : gaps.scaled(1 / factor));
        }
        return profile != null
                ? profile(profile.times("arrivals", factor))
                : mmpp(Arrays.stream(rates).map(rate -> rate * factor).toArray(), stays);
    }

    /** A plain sum, whose bits do not depend on the JDK as those of a stream's compensated sum do. */
    private static double sum(double[] values) {
        return Arrays.stream(values).reduce(0, Double::sum);
    }

    String identity() {
        return gaps != null ? gaps.identity() : toString();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ArrivalProcess process && identity().equals(process.identity());
    }

    @Override
    public int hashCode() {
        return identity().hashCode();
    }

    /** The form that the command line takes, such as {@code exp(rate=0.8)} or {@code mmpp(rates=2:0.2,stays=10:40)}. */
    @Override
    public String toString() {
        if (gaps != null) {
            return gaps.toString();
        }
        return profile != null
                ? "profile(" + profile + ")"
                : "mmpp(rates=" + ColonList.text(rates) + ",stays=" + ColonList.text(stays) + ")";
    }
}
