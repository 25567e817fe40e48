package io.lindley.engine;

import io.lindley.base.Internal;
import io.lindley.stats.Tally;

/**
 * How a tally that an earlier release saved is carried on.
 *
 * @param study what reads the tally and runs all further chunks: the study asked for, or a form of it that keeps the
 *     earlier estimator
 * @param tally the saved tally, in the layout of that study
 */
@Internal
public record Continuation(Study study, Tally tally) {}
