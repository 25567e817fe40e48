/**
 * Laplace inversion, renewal equations, and the Laplace exponent of the M/G/1 queue.
 */
package io.lindley.internal.theory.transform;
