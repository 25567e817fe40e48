/** Runs checked questions on cores or a cluster, with a checkpoint, and delivers results. */
package io.lindley.runner.cli.execution;
