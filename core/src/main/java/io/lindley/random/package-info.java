/**
 * Counter-based random numbers: two generators, and the stream that a chunk of replications reads.
 *
 * <p>These rules keep one seed's bits the same everywhere.
 *
 * <ul>
 *   <li>A chunk owns a range of counters, and running past it is an error. The ranges are an odd, mixed distance apart,
 *       because SplitMix64 is weak on counters that differ only in their high bits.
 *   <li>There are 64 lanes on all hardware, and sums over lanes go in a fixed order.
 *   <li>The library calls no transcendental function of {@code Math}, since those vary with the JDK and the processor.
 *   <li>{@code StoredBitsTest} holds what a set of runs gives, on JDK 17 and 25 and at each vector width. To change the
 *       draws, raise {@code RandomStream.VERSION} and run {@code .ci/store-bits}.
 * </ul>
 *
 * @serial exclude
 */
package io.lindley.random;
