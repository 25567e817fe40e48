/**
 * Finds the fewest servers, the least capacity or the largest load that meets targets on a question's rows.
 *
 * @serial exclude
 */
package io.lindley.solve;
