package io.lindley.runner.spans;

import io.lindley.base.text.Numbers;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Laws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A short law for measured times. Unlike a fit by likelihood it keeps their mean, on which every load depends. Where
 * one law is too far from the times, they are split at their mean, and the parts make a mixture.
 */
final class FittedLaw {
    private static final int MOST_PARTS = 4;
    private static final int DIGITS = 3;
    private static final int MOST_QUANTILES = 200;

    /** The mean distance between the quantiles of the law and of the times may be this share of the mean, plus noise. */
    private static final double TOLERANCE = 0.03;

    /** A law for some sorted times, and the sum of their distances from its quantiles. */
    private record Part(double[] times, String law, double distance) {}

    private FittedLaw() {}

    /** The law of at least one time, in nanoseconds. */
    static TextTree fit(double[] nanoseconds) {
        return fit(nanoseconds, 0);
    }

    /** The same, for times in which a mean error of {@code slack} nanoseconds does not matter. */
    static TextTree fit(double[] nanoseconds, double slack) {
        double[] times =
                Arrays.stream(nanoseconds).map(time -> time / 1e9).sorted().toArray();
        // A sample lies about one standard error from its own law.
        double allowed = times.length
                * (Math.max(slack / 1e9, TOLERANCE * mean(times)) + deviation(times) / Math.sqrt(times.length));
        List<Part> parts = new ArrayList<>(List.of(part(times)));
        while (parts.size() < MOST_PARTS
                && parts.stream().mapToDouble(Part::distance).sum() > allowed) {
            Part worst = parts.stream()
                    .max(Comparator.comparingDouble(Part::distance))
                    .orElseThrow();
            double mean = mean(worst.times);
            int cut = (int)
                    Arrays.stream(worst.times).filter(time -> time <= mean).count();
            if (cut == 0 || cut == worst.times.length) {
                break;
            }
            int place = parts.indexOf(worst);
            parts.set(place, part(Arrays.copyOfRange(worst.times, 0, cut)));
            parts.add(place + 1, part(Arrays.copyOfRange(worst.times, cut, worst.times.length)));
        }
        return TextTree.weighted(
                "mixture",
                parts.stream().map(part -> TextTree.word(part.law)).toList(),
                parts.stream().mapToInt(part -> part.times.length).toArray(),
                times.length);
    }

    private static Part part(double[] times) {
        double mean = mean(times);
        double deviation = deviation(times);
        if (deviation <= 0.005 * mean) {
            return new Part(times, "det(value=" + text(mean) + ")", 0);
        }
        String moments = "(mean=" + text(mean) + ",sd=" + text(deviation) + ")";
        List<String> laws = new ArrayList<>(List.of("lognormal" + moments));
        if (deviation < 10 * mean) {
            laws.add("gamma" + moments);
        }
        Part best = laws.stream()
                .map(law -> judged(times, law))
                .min(Comparator.comparingDouble(Part::distance))
                .orElseThrow();
        // An exponential sample's coefficient of variation has a standard error of one over the root of its size.
        boolean exponential = best.law.startsWith("gamma")
                && times.length >= 100
                && Math.abs(deviation / mean - 1) < 2 / Math.sqrt(times.length);
        return exponential ? judged(times, "exp(mean=" + text(mean) + ")") : best;
    }

    private static Part judged(double[] times, String text) {
        Distribution law = Laws.parse(text);
        int count = Math.min(times.length, MOST_QUANTILES);
        double sum = 0;
        for (int i = 0; i < count; i++) {
            double p = (i + 0.5) / count;
            sum += Math.abs(law.upperQuantile(1 - p) - times[(int) (p * times.length)]);
        }
        return new Part(times, text, sum / count * times.length);
    }

    private static double mean(double[] times) {
        return Arrays.stream(times).sum() / times.length;
    }

    private static double deviation(double[] times) {
        double mean = mean(times);
        return Math.sqrt(
                Arrays.stream(times).map(time -> (time - mean) * (time - mean)).sum() / times.length);
    }

    /** Seconds, with the unit that reads best. */
    static String text(double seconds) {
        return seconds == 0
                ? "0"
                : seconds < 1 ? Numbers.text(seconds * 1e3, DIGITS) + "ms" : Numbers.text(seconds, DIGITS) + "s";
    }
}
