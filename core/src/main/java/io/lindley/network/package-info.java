/** Networks of stations: services that call each other, fan out, time out and retry. Start at {@link io.lindley.network.Network}. */
package io.lindley.network;
