package io.lindley.internal.estimate.rare.splitting.network;

import io.lindley.internal.simulate.event.NetworkPath;
import io.lindley.network.Network;

/**
 * What is to exceed a level in a network.
 *
 * @param station the station whose visits count, or -1 for all
 * @param horizon that of {@link Kind#MAX_QUEUE}, and otherwise infinite
 */
public record NetworkEvent(Network network, Kind kind, int station, double horizon) {
    /** The questions. */
    public enum Kind {
        SOJOURN,
        CYCLE_QUEUE,
        MAX_QUEUE,
        OVERFLOW
    }

    boolean isSojourn() {
        return kind == Kind.SOJOURN;
    }

    /** The visits that count. */
    int count(NetworkPath path) {
        return station < 0 ? path.present() : path.station(station).present();
    }
}
