/** Verdicts on benchmark results: regressions, change points, and forks that disagree. */
package io.lindley.runner.tracking.analysis;
