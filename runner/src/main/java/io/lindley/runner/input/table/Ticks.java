package io.lindley.runner.input.table;

import io.lindley.base.text.Numbers;
import io.lindley.runner.input.cell.Times;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.hipparchus.util.ArithmeticUtils;

/**
 * The clock that stamped a log. A coarse one gives many arrivals the same stamp, which a queue takes for a burst.
 *
 * @param tick the step of the clock; 0 if too few arrivals share a stamp for it to matter
 * @param tied the share of the arrivals that have the stamp of the one before
 * @param crowded whether most stamps are within 100 ticks of the next, so that ties may well be chance
 * @param doubt the warning, for those to whom it matters
 */
public record Ticks(double tick, double tied, boolean crowded, String doubt) {
    private static final Ticks FINE = new Ticks(0, 0, false, "");
    private static final long SECOND = 1_000_000_000;

    /** From this many gaps on, a common divisor such as five minutes is no accident. */
    private static final int CONVINCING_GAPS = 8;

    /** Measures the clock. If the user asked, it spreads the stamps over their ticks, which keeps their order. */
    public static Ticks of(InputTable table, Column column, Times times, int[] order) {
        int ties = (int) IntStream.range(1, order.length)
                .filter(i -> times.between(order[i - 1], order[i]) == 0)
                .count();
        boolean spreads = table.options().isTrue("spread");
        boolean allAtZero = ties == order.length - 1 && times.whole(0) == 0;
        if (spreads ? ties == 0 : allAtZero || ties < Math.max(3, order.length / 100)) {
            return FINE;
        }
        double[] gaps = Arrays.stream(times.gaps(order)).filter(gap -> gap > 0).toArray();
        double tick = tick(gaps, times.fraction(0));
        String step = Numbers.text(tick, 6);
        if (spreads) {
            spread(times, order, tick, table.options().seed());
            table.warn(column.about("counts in ticks of " + step + ", and each stamp was spread over its tick"));
            return FINE;
        }
        return new Ticks(
                tick,
                (double) ties / order.length,
                2 * Arrays.stream(gaps).filter(gap -> gap <= 100 * tick).count() >= gaps.length,
                column.about(
                        "has a coarse clock: it counts in ticks of " + step + ", and " + ties + " of " + order.length
                                + " arrivals share the stamp of the one before. They count as bursts, which overstates the waits; "
                                + table.options().spell("spread", "true") + " spreads them over their tick"));
    }

    /** A warning if most of the sizes are below ten ticks. The factor turns them into the unit of the stamps. */
    public Optional<String> doubtBeside(double[] sizes, double factor) {
        long small = tick == 0
                ? 0
                : Arrays.stream(sizes).filter(size -> size * factor < 10 * tick).count();
        return Optional.of(doubt).filter(text -> 2 * small >= sizes.length);
    }

    /** A warning if the clock makes a tenth of the gaps 0. */
    public Optional<String> doubtOfGaps() {
        return Optional.of(doubt).filter(text -> crowded && tied >= 0.1);
    }

    /** The greatest common divisor of the gaps. Of a few gaps, it is the greatest usual unit that divides them. */
    private static double tick(double[] gaps, long fraction) {
        long divisor = Arrays.stream(gaps)
                .mapToLong(gap -> Math.round(gap * SECOND))
                .reduce(ArithmeticUtils::gcd)
                .orElse(ArithmeticUtils.gcd(SECOND, fraction / (Times.FRACTION / SECOND)));
        double least = Arrays.stream(gaps).min().orElse(1);
        // A step that decimals cannot write, such as 1/64 s or a second in days, shows as a least gap that recurs.
        long steps = Arrays.stream(gaps).filter(gap -> gap < 1.1 * least).count();
        if (divisor == 0 || (steps >= Math.max(CONVINCING_GAPS, gaps.length / 4) && 10.0 * divisor < least * SECOND)) {
            return least;
        }
        LongStream units = LongStream.concat(
                LongStream.of(86_400 * SECOND, 3600 * SECOND, 60 * SECOND),
                LongStream.iterate(SECOND, unit -> unit / 10));
        long usual = units.filter(unit -> divisor % unit == 0).findFirst().orElseThrow();
        return (double) (gaps.length >= CONVINCING_GAPS ? divisor : usual) / SECOND;
    }

    /** Given their number, Poisson arrivals in a tick are sorted uniform draws. So a lone arrival moves too. */
    private static void spread(Times times, int[] order, double tick, long seed) {
        SplittableRandom random = new SplittableRandom(seed).split();
        for (int from = 0; from < order.length; ) {
            int first = order[from];
            int count = (int) IntStream.range(from, order.length)
                    .takeWhile(i -> times.between(first, order[i]) == 0)
                    .count();
            for (double share : IntStream.range(0, count)
                    .mapToDouble(i -> random.nextDouble())
                    .sorted()
                    .toArray()) {
                times.move(order[from++], share * tick);
            }
        }
    }
}
