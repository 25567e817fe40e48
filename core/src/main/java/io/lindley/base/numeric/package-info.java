/**
 * Numerical helpers that know nothing of queues: interpolation, quadrature, root searches, matrices and complex
 * functions. All give the same bits on every platform.
 */
package io.lindley.base.numeric;
