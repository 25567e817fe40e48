/**
 * The laws of service times and of gaps between arrivals, and their samplers.
 *
 * <p>A new law is a subclass of {@code Distribution}, named in its {@code permits} clause, and a {@code Form} in
 * {@code Laws}. Add it to the help's list of laws, and to the tests' {@code Examples}, which tests its tail, moments,
 * transform and sampler.
 *
 * @serial exclude
 */
package io.lindley.distribution;
