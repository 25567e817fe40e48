/**
 * From distributed traces to a network file. {@code SpanFiles} reads spans, {@code TraceTree} joins them into visits,
 * {@code Operations} groups the visits, {@code CallPattern} finds what each group calls, and {@code NetworkWriter}
 * writes the result.
 */
package io.lindley.runner.spans;
