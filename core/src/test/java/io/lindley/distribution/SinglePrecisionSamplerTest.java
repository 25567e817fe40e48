package io.lindley.distribution;

import static io.lindley.base.vector.Stage.BLOCK;
import static io.lindley.base.vector.draw.WordLog2.EDGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lindley.base.vector.Kernels;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SinglePrecisionSamplerTest {
    private static final long WORDS = 1L << 31;

    /** The probabilities of the upper and the lower tail, which are drawn in double precision. */
    private static final double UPPER_EDGE = (EDGE - 0.5) / WORDS;

    private static final double LOWER_EDGE = (EDGE + 0.5) / WORDS;

    /** Each family at both ends of its exponents, at awkward ones between, and at extreme scales. */
    static Stream<Distribution> laws() {
        return Stream.of(
                        "exp(mean=1.25)",
                        "exp(mean=1e-100)",
                        "pareto(shape=1.05,mean=1)",
                        "pareto(shape=1.5,mean=1e100)",
                        "pareto(shape=2.5,mean=1)",
                        "pareto(shape=16,mean=1)",
                        "weibull(shape=0.5,mean=1)",
                        "weibull(shape=0.53,mean=1e-100)",
                        "weibull(shape=1.7,mean=1)",
                        "weibull(shape=16,mean=1)")
                .map(Laws::parse);
    }

    /** The tabulated laws, up to the steepest. */
    static Stream<Distribution> tabulatedLaws() {
        return Stream.of(
                        "lognormal(sigma=1,mean=1)",
                        "lognormal(sigma=2.2,mean=1e50)",
                        "lognormal(sigma=0.001,mean=1)",
                        "gamma(shape=0.5,mean=1)",
                        "gamma(shape=7.5,mean=1e-100)",
                        "lomax(shape=2.5,mean=1)")
                .map(Laws::parse);
    }

    static Stream<Distribution> allLaws() {
        return Stream.concat(laws(), tabulatedLaws());
    }

    private record Sampler(SinglePrecisionSampler sampler, double[] block) {
        static Sampler of(Distribution law, RandomStream stream) {
            double[] block = new double[BLOCK];
            Pipeline pipeline = new Pipeline(block, Kernels.SCALAR);
            law.sample(pipeline);
            WordForm form = Objects.requireNonNull(pipeline.form());
            assertThat(SinglePrecisionSampler.suits(form)).isTrue();
            return new Sampler(new SinglePrecisionSampler(law, form, block, stream), block);
        }

        double[] fromDraws() {
            sampler.fromDraws();
            return block;
        }
    }

    private static RandomStream stream(Kernels kernels) {
        return RandomStream.of(Generator.SPLITMIX, 7, kernels);
    }

    private static void put(RandomStream stream, int[] words) {
        long[] draws = stream.draws();
        for (int i = 0; i < draws.length; i++) {
            draws[i] = (words[2 * i] + (long) EDGE) << 1 | (words[2 * i + 1] + (long) EDGE) << 33;
        }
    }

    /** The first word that rounds to a larger float than this one does. Those between give the same variate. */
    private static long nextDistinct(long word) {
        float value = (float) word;
        long halfWay = (long) value + (long) (Math.ulp(value) / 2);
        return Math.min(WORDS - EDGE, (float) halfWay == value ? halfWay + 1 : halfWay);
    }

    @Test
    void summedOverAllWordsEachMeanIsBiasedByLessThanOneInTenMillion() {
        List<Distribution> laws = laws().toList();
        RandomStream stream = stream(Kernels.VECTOR);
        List<Sampler> samplers =
                laws.stream().map(law -> Sampler.of(law, stream)).toList();
        double[] sums = new double[laws.size()];
        int[] words = new int[BLOCK];
        double[] counts = new double[BLOCK];
        for (long word = EDGE; word < WORDS - EDGE; ) {
            word = nextWords(word, words, counts);
            put(stream, words);
            for (int k = 0; k < sums.length; k++) {
                sums[k] += dot(counts, samplers.get(k).fromDraws());
            }
        }
        for (int k = 0; k < sums.length; k++) {
            Distribution law = laws.get(k);
            double betweenEdges = law.partialMoment(1, law.upperQuantile(1 - LOWER_EDGE))
                    - law.partialMoment(1, law.upperQuantile(UPPER_EDGE));
            assertThat(sums[k] / WORDS).as("%s", law).isCloseTo(betweenEdges, within(1e-7 * law.mean()));
        }
    }

    private static long nextWords(long first, int[] words, double[] counts) {
        long word = first;
        for (int i = 0; i < BLOCK; i++) {
            long next = nextDistinct(word);
            words[i] = (int) word;
            counts[i] = (double) (next - word);
            word = next;
        }
        return word;
    }

    private static double dot(double[] a, double[] b) {
        double even = 0;
        double odd = 0;
        for (int i = 0; i < BLOCK; i += 2) {
            even += a[i] * b[i];
            odd += a[i + 1] * b[i + 1];
        }
        return even + odd;
    }

    /** A word's variate is its quantile, but for rounding the word and the variate to floats. */
    @ParameterizedTest
    @MethodSource("laws")
    void wordsGiveTheirQuantilesUpToBothEdges(Distribution law) {
        SplittableRandom random = new SplittableRandom(3);
        int[] words = new int[BLOCK];
        Arrays.setAll(words, i -> {
            int distance = EDGE + (i < 2 ? 0 : random.nextInt(1 << (i / 2 % 31)));
            return i % 2 == 0 ? distance : Integer.MAX_VALUE - distance;
        });
        RandomStream stream = stream(Kernels.SCALAR);
        put(stream, words);
        double[] drawn = Sampler.of(law, stream).fromDraws();
        for (int i = 0; i < BLOCK; i++) {
            double expected = law.upperQuantile((double) (float) words[i] / WORDS);
            assertThat(drawn[i]).as("word %s", words[i]).isCloseTo(expected, within(2e-6 * expected));
        }
    }

    /** The words of a binade on each side are taken at even steps, so their mean error is the bias of that binade. */
    @ParameterizedTest
    @MethodSource("tabulatedLaws")
    void aTableGivesEachWordItsQuantileWithoutBias(Distribution law) {
        RandomStream stream = stream(Kernels.SCALAR);
        Sampler sampler = Sampler.of(law, stream);
        int[] words = new int[BLOCK];
        for (int binade = 15; binade < 30; binade++) {
            int start = 1 << binade;
            Arrays.setAll(words, i -> {
                int distance = start + start / BLOCK * (i | 1);
                return i % 2 == 0 ? distance : (int) (WORDS - distance);
            });
            put(stream, words);
            double[] drawn = sampler.fromDraws();
            double bias = 0;
            for (int i = 0; i < BLOCK; i++) {
                double expected = law.quickQuantile((words[i] - 0.25) / WORDS);
                assertThat(drawn[i]).as("word %s", words[i]).isCloseTo(expected, within(2e-6 * expected));
                bias += (drawn[i] / expected - 1) / BLOCK;
            }
            assertThat(bias).as("binade %s", binade).isCloseTo(0, within(1e-8));
        }
    }

    @ParameterizedTest
    @MethodSource("tabulatedLaws")
    void aTableHoldsAtTheMedianAndBesideTheEdges(Distribution law) {
        RandomStream stream = stream(Kernels.SCALAR);
        int[] corners = {EDGE, (1 << 30) - 1, 1 << 30, (1 << 30) + 1, Integer.MAX_VALUE - EDGE};
        put(stream, Arrays.copyOf(corners, BLOCK));
        double[] drawn = Sampler.of(law, stream).fromDraws();
        for (int i = 0; i < corners.length; i++) {
            double expected = law.upperQuantile((corners[i] - 0.25) / WORDS);
            assertThat(drawn[i]).isCloseTo(expected, within(2e-6 * expected));
        }
        // The other words are at the edge, and were drawn again.
        assertThat(Arrays.stream(drawn).skip(corners.length).map(law::tail))
                .doesNotHaveDuplicates()
                .allMatch(tail -> tail < 1.0001 * UPPER_EDGE || tail > 1 - 1.0001 * LOWER_EDGE);
    }

    @ParameterizedTest
    @MethodSource("allLaws")
    void theEdgesReachAProbabilityOfTwoToTheMinus53(Distribution law) {
        SinglePrecisionSampler sampler = Sampler.of(law, stream(Kernels.SCALAR)).sampler();
        long wrap = (2L * EDGE + 1) << 47;
        long[] draws = {0, wrap - 1, wrap, wrap + (1000L << 27), -1};
        double[] tails = {1 - LOWER_EDGE + 0x1p-53, 1 - 0x1p-53, 0x1p-53, 2001 * 0x1p-53, UPPER_EDGE - 0x1p-53};
        for (int i = 0; i < draws.length; i++) {
            double expected = law.upperQuantile(tails[i]);
            assertThat(sampler.atEdge(draws[i])).isPositive().isCloseTo(expected, within(1e-12 * expected));
        }
    }

    /** Every word here is at an edge, so 2^21 variates see as far as 2^36 ordinary ones. The bound is five deviations. */
    @Test
    void redrawnVariatesFollowBothTails() {
        Distribution law = Pareto.withMean(2.5, 1);
        RandomStream stream = stream(Kernels.SCALAR);
        Sampler sampler = Sampler.of(law, stream);
        int[] words = new int[BLOCK];
        Arrays.setAll(words, i -> i < BLOCK / 2 ? i - EDGE : EDGE - BLOCK + i);
        put(stream, words);
        double[] drawn = Stream.generate(() -> sampler.fromDraws().clone())
                .limit(1 << 11)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        for (double tail : new double[] {1e-5, 1e-6, 1e-7, 1e-8, 1e-9}) {
            double expected = drawn.length * tail / (UPPER_EDGE + LOWER_EDGE);
            double high = law.upperQuantile(tail);
            double low = law.upperQuantile(1 - tail);
            assertThat((double) Arrays.stream(drawn).filter(x -> x > high).count())
                    .isCloseTo(expected, within(5 * Math.sqrt(expected)));
            assertThat((double) Arrays.stream(drawn).filter(x -> x < low).count())
                    .isCloseTo(expected, within(5 * Math.sqrt(expected)));
        }
    }

    /** The levels lie on both sides of the edge at 1.5e-5. The bound is five deviations. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "exp(mean=1)",
                "pareto(shape=2.5,mean=1)",
                "weibull(shape=0.7,mean=1)",
                "lognormal(sigma=1,mean=1)"
            })
    void frequenciesMatchTheTailAcrossTheEdge(String text) {
        Distribution law = Laws.parse(text);
        double[] tails = {1e-2, 1e-3, 1e-4, 2e-5, 1e-5, 1e-6};
        double[] levels = Arrays.stream(tails).map(law::upperQuantile).toArray();
        int[] above = new int[levels.length];
        Variates variates = Variates.forQueue(law, 0.8, stream(Kernels.VECTOR));
        int draws = 1 << 26;
        for (int i = 0; i < draws; i++) {
            double x = variates.next();
            for (int j = 0; j < levels.length && x > levels[j]; j++) {
                above[j]++;
            }
        }
        for (int j = 0; j < levels.length; j++) {
            assertThat((double) above[j]).isCloseTo(draws * tails[j], within(5 * Math.sqrt(draws * tails[j])));
        }
    }

    private static double[] draw(Variates variates, int count) {
        double[] drawn = new double[count];
        Arrays.setAll(drawn, i -> variates.next());
        return drawn;
    }

    /** Enough variates that several are redrawn, which leaves Philox at an odd counter. */
    @ParameterizedTest
    @EnumSource(Generator.class)
    void scalarAndVectorKernelsGiveTheSameBits(Generator generator) {
        allLaws().forEach(law -> {
            double[] scalar = draw(Variates.forQueue(law, 0.8, RandomStream.of(generator, 5, Kernels.SCALAR)), 1 << 17);
            double[] vector = draw(Variates.forQueue(law, 0.8, RandomStream.of(generator, 5, Kernels.VECTOR)), 1 << 17);
            assertThat(Arrays.mismatch(scalar, vector)).as("%s", law).isEqualTo(-1);
        });
    }

    private static boolean keeps52Bits(String text, double load) {
        Distribution law = Laws.parse(text);
        return Arrays.equals(
                draw(Variates.forQueue(law, load, stream(Kernels.SCALAR)), 8),
                draw(Variates.of(law, stream(Kernels.SCALAR)), 8));
    }

    @Test
    void doublePrecisionIsKeptWhereverSinglePrecisionCouldShow() {
        for (double load : new double[] {0, 1e-4, 0.9995, 1, 1.0005, 1e4, Double.POSITIVE_INFINITY, Double.NaN}) {
            assertThat(keeps52Bits("exp(mean=1)", load)).as("load %s", load).isTrue();
        }
        for (double load : new double[] {0.01, 0.99, 1.5}) {
            assertThat(keeps52Bits("exp(mean=1)", load)).as("load %s", load).isFalse();
        }
        assertThat(List.of(
                        "pareto(shape=17,mean=1)",
                        "weibull(shape=0.49,mean=1)",
                        "weibull(shape=17,mean=1)",
                        "hyperexp(mean=1,scv=4)",
                        "bounded-pareto(shape=2.5,min=1,max=10)",
                        "lognormal(sigma=3,mean=1)"))
                .allMatch(law -> keeps52Bits(law, 0.8));
    }
}
