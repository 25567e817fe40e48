/** The kernels of the steady state: who is admitted, how many are present, and how the workload falls. */
package io.lindley.internal.simulate.kernel.steady;
