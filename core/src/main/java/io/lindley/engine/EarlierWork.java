package io.lindley.engine;

import io.lindley.base.Internal;
import io.lindley.stats.Tally;

/**
 * Replications that an earlier release made with other draws or other chunks. They count towards the budget, and a run
 * adds its own chunks to them.
 *
 * @param tally what they found, in the layout of the study that is run; it is never changed
 * @param counters how many of the seed's counters they may have used, from 0 on, unsigned
 * @param finished whether that run reached its budget, and nothing has been added since
 */
@Internal
public record EarlierWork(Tally tally, long counters, boolean finished) {}
