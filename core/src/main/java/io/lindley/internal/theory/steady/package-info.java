/**
 * Queues in their steady state.
 */
package io.lindley.internal.theory.steady;
