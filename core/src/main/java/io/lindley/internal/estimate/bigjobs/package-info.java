/**
 * Draws big jobs on purpose, and weighs them exactly.
 *
 * <p>Under a heavy tail much of a mean can rest on jobs so rare that most runs have none. Such a run has a low estimate
 * and a small sample variance, and nothing in it shows that. So the ordinary simulator answers only for jobs up to a
 * threshold that it passes often. What larger jobs add comes from a few more paths on the event engine, under the
 * discipline named, in which {@link io.lindley.internal.estimate.bigjobs.BigJobSampler} plants them. Each such path carries its
 * likelihood ratio.
 *
 * <p>There are two ways of joining the parts. Where a path gives one value, ordinary paths that have a big job are left
 * out, and the planted paths stand for them. Where totals run over many cycles, the ordinary simulator cuts its jobs
 * down to the threshold, and a {@link io.lindley.internal.estimate.bigjobs.Correction} adds what the cutting took away.
 */
package io.lindley.internal.estimate.bigjobs;
