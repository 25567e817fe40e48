/**
 * Queues that are Markov chains: their arrivals, their stationary law, and the stay of one customer in them.
 */
package io.lindley.internal.theory.chain;
