package io.lindley.runner.cli.options;

import io.lindley.distribution.Distribution;
import io.lindley.model.QueueModel;
import java.util.function.Function;

/** A group of flags that describes what a question is about. */
public interface ModelFlags {
    /** The model, with each law made from its text by this function. */
    QueueModel modelWith(Function<String, Distribution> laws);
}
