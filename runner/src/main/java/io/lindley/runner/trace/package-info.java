/** The commands that follow given customers through a queue: {@code replay} and {@code path}. */
package io.lindley.runner.trace;
