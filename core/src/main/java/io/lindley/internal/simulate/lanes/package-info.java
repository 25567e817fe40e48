/**
 * Simulators that run 64 paths at once on the kernels. Each takes a type from the gate, and says itself which questions
 * it is right for.
 */
package io.lindley.internal.simulate.lanes;
