package io.lindley.engine;

import io.lindley.base.Internal;
import io.lindley.base.vector.Stage;

/**
 * How a study's simulator works through its customers.
 *
 * @param nanosEach the rough time of a customer on one core. It serves forecasts alone, and changes no bit
 * @param pathsAtOnce the replications that it runs side by side; fewer take as long as these
 */
@Internal
public record Speed(double nanosEach, int pathsAtOnce) {
    public static Speed onLanes(double nanosEach) {
        return new Speed(nanosEach, Stage.LANES);
    }

    public static Speed onePath(double nanosEach) {
        return new Speed(nanosEach, 1);
    }
}
