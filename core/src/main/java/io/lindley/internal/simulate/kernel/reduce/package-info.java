/** Kernels that count or add up what the other kernels wrote. */
package io.lindley.internal.simulate.kernel.reduce;
