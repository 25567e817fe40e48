/**
 * What is simulated: a queue's arrivals, customers, servers, capacity and rules.
 *
 * @serial exclude
 */
package io.lindley.model;
