/** Kernels that apply an elementary function to each element, with the same bits on every JDK and processor. */
package io.lindley.base.vector.math;
