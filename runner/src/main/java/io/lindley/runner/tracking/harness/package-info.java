/** Builds and runs benchmarks, through git, Maven and JMH. */
package io.lindley.runner.tracking.harness;
