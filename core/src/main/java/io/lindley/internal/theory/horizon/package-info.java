/**
 * The state of a queue at a given time.
 */
package io.lindley.internal.theory.horizon;
