/** Kernels that take each lane's queue through its arrivals. */
package io.lindley.internal.simulate.kernel.queue;
