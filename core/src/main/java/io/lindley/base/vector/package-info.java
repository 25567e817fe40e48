/**
 * What all kernels share: blocks of lanes, the stages that work on them, and the choice of scalar or vector form.
 *
 * <p>A kernel {@code Foo} is a record of its arrays, and is its own scalar form. {@code VectorFoo} does the same operations
 * in the same order, and is found by name, so that the library runs without the vector module. Call it through
 * {@code Stage.call}, and use no helper in a loop of more than two dozen operations. Otherwise the JIT silently allocates
 * every vector, which {@code AllocationTest} catches. Compare times by their bits, since masks are slow on JDK 17 with
 * AVX-512.
 */
package io.lindley.base.vector;
