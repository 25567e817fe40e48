/**
 * The laws of the greatest wait, workload and queue length, and their extreme-value limits.
 */
package io.lindley.internal.theory.maxima;
