/** The commands that track benchmarks: {@code bench}, {@code compare} and {@code history}. */
package io.lindley.runner.tracking;
