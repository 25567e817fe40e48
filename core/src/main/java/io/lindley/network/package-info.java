/**
 * Networks of stations: services that call each other, fan out, time out and retry. Start at {@link io.lindley.network.Network}.
 *
 * <p>A new expression is a record in {@code Calls}, a kind of the event engine's {@code Node}, and its steps in
 * {@code Requests}. Give {@code ObviousNetwork} its twin.
 */
package io.lindley.network;
