package io.lindley.internal.estimate.rare.splitting.network;

import io.lindley.internal.simulate.event.Census;
import io.lindley.internal.simulate.event.NetworkPath;

/** The numbers that describe a path's state to its importance function, which is linear in them. */
final class Features {
    /** The count, or the age of the request that is followed. */
    private static final int MEASURE = 0;

    private static final int PRESENT = 1;
    private static final int BACKOFFS = 2;
    private static final int DELAYS = 3;
    private static final int REPEATABLE = 4;
    private static final int TIMEOUTS_USED = 5;
    private static final int PHASE_RATE = 6;
    private static final int SURPRISE = 7;
    private static final int TIME_LEFT = 8;
    private static final int FOLLOWS = 9;

    /** A request that fans out waits for its slowest part, which no sum over stations can express. */
    private static final int LONGEST_BACKLOG = 10;

    private static final int OWN_BACKLOG = 11;
    private static final int OWN_DELAY = 12;
    private static final int OF_STATIONS = 13;

    /** A station has two features, and for a sojourn three more. The last counts the followed request's visits. */
    private static final int OF_STATION_FOR_SOJOURN = 5;

    /** A first slope that is too small to matter, and yet lets the height vary in any network that does. */
    private static final double SLIGHT = 0x1p-7;

    final double[] values;

    private final NetworkEvent event;
    private final int[] watched;
    private final Census census;

    Features(NetworkEvent event, int[] watched, Census census) {
        this.event = event;
        this.watched = watched;
        this.census = census;
        values = new double[size(event, watched)];
    }

    private static int size(NetworkEvent event, int[] watched) {
        return OF_STATIONS + (event.isSojourn() ? OF_STATION_FOR_SOJOURN : 2) * watched.length;
    }

    /** The slopes before anything is learnt: the count itself, or an age and a backlog in units of this time. */
    static double[] firstSlopes(NetworkEvent event, int[] watched, double time) {
        double[] slopes = new double[size(event, watched)];
        slopes[MEASURE] = event.isSojourn() ? 1 / time : 1;
        if (event.isSojourn()) {
            slopes[LONGEST_BACKLOG] = 1 / time;
            slopes[PRESENT] = SLIGHT;
            slopes[DELAYS] = SLIGHT;
        }
        return slopes;
    }

    /**
     * The slopes for a sojourn that is longer by this factor. Whether a request is followed, and where it is, shift the
     * height by amounts that grow with the level, but more slowly.
     */
    static double[] stretched(double[] slopes, double factor) {
        double[] further = slopes.clone();
        further[FOLLOWS] *= Math.sqrt(factor);
        for (int own = further.length - 1; own > OF_STATIONS; own -= OF_STATION_FOR_SOJOURN) {
            further[own] *= Math.sqrt(factor);
        }
        return further;
    }

    /** The slopes under which a path that follows a request is higher by this much. */
    static double[] raisedIfFollowing(double[] slopes, double rise) {
        double[] raised = slopes.clone();
        raised[FOLLOWS] += rise;
        return raised;
    }

    /** Reads a path at this time. The request that it follows, if any, has this age. */
    void read(NetworkPath path, double time, long request, double age) {
        census.take(path, request);
        values[MEASURE] = event.isSojourn() ? age : event.count(path);
        values[PRESENT] = path.present();
        values[BACKOFFS] = census.backoffs;
        values[DELAYS] = census.delays;
        values[REPEATABLE] = census.repeatable;
        values[TIMEOUTS_USED] = census.timeoutsUsed;
        values[PHASE_RATE] = census.phaseRate;
        values[SURPRISE] = census.surprise;
        values[TIME_LEFT] = event.kind() == NetworkEvent.Kind.MAX_QUEUE ? event.horizon() - time : 0;
        values[FOLLOWS] = request == Census.NO_REQUEST ? 0 : 1;
        values[LONGEST_BACKLOG] = census.longestBacklog;
        values[OWN_BACKLOG] = census.ownBacklog;
        values[OWN_DELAY] = census.ownDelay;

        int next = OF_STATIONS;
        for (int station : watched) {
            values[next++] = census.ahead[station];
            values[next++] = census.down[station];
            if (event.isSojourn()) {
                values[next++] = path.station(station).present() - census.ahead[station];
                values[next++] = census.ownStay[station];
                values[next++] = census.own[station];
            }
        }
    }

    double measure() {
        return values[MEASURE];
    }

    double surprise() {
        return values[SURPRISE];
    }

    /** The height of the state that was read last. */
    double height(double[] slopes) {
        double sum = 0;
        for (int i = 0; i < slopes.length; i++) {
            sum += slopes[i] * values[i];
        }
        return sum;
    }
}
