/**
 * What is simulated: a queue's arrivals, customers, servers, capacity and rules.
 *
 * <p>A new discipline is a {@code Discipline.Kind} with its traits, and a case in the event engine's {@code Service}: a
 * {@code Line} that orders those waiting, or {@code Shares} that serve all at once. Give {@code PoliciesTest} its twin. It
 * gets no formula and no lanes until a gate lets it through.
 *
 * <p>A new part of a station is a field of {@code Facility}. {@code BasicParts} closes every shortcut to it, which
 * {@code GatesTest} holds.
 *
 * @serial exclude
 */
package io.lindley.model;
