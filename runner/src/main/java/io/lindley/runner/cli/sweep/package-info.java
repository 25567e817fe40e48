/** Commands that run several jobs: the combinations of a sweep, and their results as one table. */
package io.lindley.runner.cli.sweep;
