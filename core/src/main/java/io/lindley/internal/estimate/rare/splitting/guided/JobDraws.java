package io.lindley.internal.estimate.rare.splitting.guided;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Variates;
import io.lindley.internal.estimate.rare.proposal.WeightedChoice;
import io.lindley.model.CustomerClass;
import io.lindley.model.QueueModel;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import java.util.Arrays;
import java.util.List;

/** Draws jobs in two parts: the big ones by their quantiles, and the others from the law's own sampler. */
final class JobDraws {
    /** The probability of a big job, which is the same in every class. */
    final double bigShare;

    final Uniforms uniforms;

    private final List<Distribution> laws;
    private final WeightedChoice classes;
    private final Variates[] variates;
    private final double[] limits;
    private final double[] tails;

    /** Unless {@code byClass}, the model has one class with the mixture of its laws. */
    JobDraws(QueueModel model, boolean byClass, double bigShare, RandomStream stream) {
        this.bigShare = bigShare;
        List<CustomerClass> all = byClass ? model.classes() : List.of();
        laws = all.isEmpty()
                ? List.of(model.service())
                : all.stream().map(CustomerClass::service).toList();
        classes = new WeightedChoice(
                all.stream().mapToDouble(CustomerClass::share).toArray());
        uniforms = new Uniforms(stream);
        variates = laws.stream().map(law -> Variates.of(law, stream)).toArray(Variates[]::new);
        limits = laws.stream()
                .mapToDouble(law -> bigShare == 0 ? Double.POSITIVE_INFINITY : law.upperQuantile(bigShare))
                .toArray();
        tails = new double[limits.length];
        Arrays.setAll(
                tails, i -> laws.get(i).isContinuous() ? bigShare : laws.get(i).tail(limits[i]));
    }

    int nextClass() {
        return limits.length == 1 ? 0 : classes.pick(uniforms.getAsDouble());
    }

    /** The size that this fraction of a class's big jobs exceed. */
    double big(int classIndex, double fraction) {
        return Math.min(0x1p900, laws.get(classIndex).quickQuantile(fraction * bigShare));
    }

    /** A job that is not big. If the limit is an atom, part of it belongs to the big jobs. */
    double small(int classIndex) {
        while (true) {
            double size = variates[classIndex].next();
            if (size < limits[classIndex] || (size == limits[classIndex] && isSmallAtLimit(classIndex))) {
                return size;
            }
        }
    }

    private boolean isSmallAtLimit(int classIndex) {
        return uniforms.getAsDouble() * laws.get(classIndex).atom(limits[classIndex]) >= bigShare - tails[classIndex];
    }
}
