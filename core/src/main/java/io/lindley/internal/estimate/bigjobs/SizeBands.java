package io.lindley.internal.estimate.bigjobs;

import io.lindley.distribution.Distribution;
import io.lindley.model.CustomerClass;
import io.lindley.model.QueueModel;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The jobs of a model, sorted into cells by class and by bands of size. Each band ends at the root of 2 times its start,
 * and holds its upper edge but not its lower one. The last band has no end.
 *
 * <p>A job in the last band could take for ever to simulate. It is given the size X at which that band begins, and a
 * total that grows as the p-th power of a job's size is multiplied by E[B^p | B > X] / X^p. That is exact as X grows,
 * and intervals allow for the rest.
 */
public final class SizeBands {
    /** The highest power by which a total can grow: the time integral of an eighth moment. */
    public static final int HIGHEST_GROWTH = 9;

    private static final int MOST_BANDS = 400;

    final int classes;

    /** The last band. */
    final int top;

    /** Of each cell, whose index is its band times the number of classes plus its class. */
    final double[] probabilities;

    private final Distribution[] laws;
    private final double[] edges;

    /** By class and band, the probability of the class's jobs above the band's lower edge. */
    private final double[][] tails;

    /** By class and power, the factor of a job in the last band. */
    private final double[][] factors;

    /** Bands from about the median job up to this size, or a little beyond. */
    SizeBands(QueueModel model, double largest) {
        List<CustomerClass> all =
                model.classes().isEmpty() ? List.of(new CustomerClass("all", 1, model.service())) : model.classes();
        classes = all.size();
        laws = all.stream().map(CustomerClass::service).toArray(Distribution[]::new);
        double median = model.service().upperQuantile(model.service().tail(0) / 2);
        double first = Math.max(Math.min(median, largest) / 2, Math.scalb(largest, -MOST_BANDS / 2));
        top = (int) Math.ceil(2 * StrictMath.log(largest / first) / StrictMath.log(2));
        edges = IntStream.rangeClosed(0, top)
                .mapToDouble(band -> Math.scalb(band % 2 == 0 ? first : first * Math.sqrt(2), band / 2))
                .toArray();
        tails = new double[classes][];
        factors = new double[classes][HIGHEST_GROWTH + 1];
        probabilities = new double[(top + 1) * classes];
        for (int index = 0; index < classes; index++) {
            tails[index] = DoubleStream.concat(Arrays.stream(edges).map(laws[index]::tail), DoubleStream.of(0))
                    .toArray();
            for (int band = 0; band <= top; band++) {
                probabilities[band * classes + index] =
                        all.get(index).share() * Math.max(0, tails[index][band] - tails[index][band + 1]);
            }
            Distribution law = laws[index];
            Arrays.setAll(factors[index], power -> factor(law, power));
        }
    }

    /** It is 1 where the moment is infinite: a total that grows so fast gets no interval anyway. */
    private double factor(Distribution law, int power) {
        double x = edges[top];
        double factor = law.partialMoment(power, x) / law.tail(x) / StrictMath.pow(x, power);
        return factor >= 1 && factor < Double.POSITIVE_INFINITY ? factor : 1;
    }

    /** The lower edge of a band. */
    double edge(int band) {
        return edges[band];
    }

    /** The size that jobs in the last band are given. */
    public double largest() {
        return edges[top];
    }

    /** The probability of this band and those above it. */
    double from(int band) {
        double sum = 0;
        for (int cell = probabilities.length - 1; cell >= band * classes; cell--) {
            sum += probabilities[cell];
        }
        return sum;
    }

    /** The lowest band for which this holds; the last if it holds for no other. */
    int lowest(IntPredicate holds) {
        return IntStream.range(0, top).filter(holds).findFirst().orElse(top);
    }

    /** The band of a size; -1 if it is below them all. */
    int bandOf(double size) {
        int found = Arrays.binarySearch(edges, size);
        return found >= 0 ? found - 1 : -found - 2;
    }

    boolean hasMoment(int classIndex, int power) {
        return power < laws[classIndex].tailIndex();
    }

    /** What a job of this class in the last band multiplies the totals by, by their growth. */
    double[] factors(int classIndex) {
        return factors[classIndex];
    }

    /** The size of a job in a cell, from a uniform. */
    double draw(int cell, double uniform) {
        int band = cell / classes;
        double[] tail = tails[cell % classes];
        if (band == top) {
            return Math.nextUp(edges[top]);
        }
        double size = laws[cell % classes].upperQuantile(tail[band + 1] + uniform * (tail[band] - tail[band + 1]));
        return Math.min(Math.max(size, Math.nextUp(edges[band])), edges[band + 1]);
    }
}
