package io.lindley.internal.simulate.measure;

import io.lindley.distribution.Distribution;
import io.lindley.model.Batch;
import io.lindley.model.QueueModel;
import java.util.Optional;

/**
 * The input of a queue that can have {@link Controls}: customers who come singly, with independent gaps and sizes of
 * finite variance.
 *
 * @param load that of the shadow queue, below 1
 * @param height the level that matters most to the rows, in means of the shadow queue's workload
 * @param warm whether each group begins and ends in the steady state, as a batch does and a busy cycle does not
 */
public record ControlledInput(Distribution gaps, Distribution sizes, double load, double height, boolean warm) {
    /** The input of this model, if it is of that kind. */
    public static Optional<ControlledInput> of(QueueModel model, double load, double height, boolean warm) {
        Distribution sizes = model.service();
        return model.arrivalProcess()
                .gaps()
                .filter(gaps -> model.batch().equals(Batch.NONE)
                        && CutLaw.suits(gaps)
                        && CutLaw.suits(sizes)
                        && (gaps.min() < gaps.max() || sizes.min() < sizes.max()))
                .map(gaps -> new ControlledInput(gaps, sizes, load, height, warm));
    }
}
