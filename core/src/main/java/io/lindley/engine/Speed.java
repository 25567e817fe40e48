package io.lindley.engine;

import io.lindley.base.Internal;
import io.lindley.base.vector.Stage;

/**
 * How a study's simulator works through its customers. The times are rough, serve forecasts alone, and change no bit.
 *
 * @param nanosEach the time of a customer on one core
 * @param pathsAtOnce the replications that it runs side by side; fewer take as long as these
 * @param nanosAChunk the time that a chunk takes however short it is, as for a warm-up
 */
@Internal
public record Speed(double nanosEach, int pathsAtOnce, double nanosAChunk) {
    public static Speed onLanes(double nanosEach) {
        return new Speed(nanosEach, Stage.LANES, 0);
    }

    public static Speed onePath(double nanosEach) {
        return new Speed(nanosEach, 1, 0);
    }

    /** This speed, where each of a chunk's paths side by side first runs this many customers. */
    public Speed afterWarmUp(double customers) {
        return plusEachChunk(nanosEach * customers * pathsAtOnce);
    }

    public Speed plusEachChunk(double nanos) {
        return new Speed(nanosEach, pathsAtOnce, nanosAChunk + nanos);
    }

    public Speed slower(double factor) {
        return new Speed(factor * nanosEach, pathsAtOnce, nanosAChunk);
    }
}
