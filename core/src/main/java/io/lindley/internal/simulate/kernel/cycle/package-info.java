/** Kernels in which each lane starts a new busy cycle or path as soon as its last one ends. */
package io.lindley.internal.simulate.kernel.cycle;
