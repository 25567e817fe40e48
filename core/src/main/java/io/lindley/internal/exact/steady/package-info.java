/**
 * Queues in their steady state.
 */
package io.lindley.internal.exact.steady;
