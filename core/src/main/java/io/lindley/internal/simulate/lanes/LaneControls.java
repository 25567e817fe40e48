package io.lindley.internal.simulate.lanes;

import static io.lindley.base.vector.Stage.LANES;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.internal.simulate.drive.Observation;
import io.lindley.internal.simulate.measure.HorizonControls;

/**
 * Gives the {@link Steps} to the controls, but only from the time that some lane is within their reach of its horizon.
 * The past alone decides when that is, so their means stay 0.
 */
final class LaneControls {
    private final HorizonControls controls;
    private final Steps steps;
    private final Stage kernel;
    private final double reach;
    private boolean following;

    LaneControls(HorizonControls controls, Steps steps, Kernels kernels) {
        this.controls = controls;
        this.steps = steps;
        kernel = controls.ofLanes(steps.elapsed, steps.sizes, kernels);
        reach = controls.reach();
    }

    /** Follows the setting of a horizon, which is the paths' first or a later one. */
    void aim(boolean first) {
        following = isNear();
        if (following) {
            aimLanes(first);
        }
    }

    /** Takes the current steps. */
    void advance() {
        if (following) {
            Stage.call(kernel, steps.from, steps.to);
        } else if (isNear()) {
            following = true;
            aimLanes(true);
        }
    }

    private boolean isNear() {
        boolean near = false;
        for (double remaining : steps.remaining) {
            near |= remaining <= reach;
        }
        return near;
    }

    private void aimLanes(boolean afresh) {
        for (int lane = 0; lane < LANES; lane++) {
            if (afresh) {
                controls.restart(lane);
            }
            controls.aim(lane, Math.max(0, steps.remaining[lane]));
        }
    }

    void collect(Observation seen) {
        for (int lane = 0; lane < LANES; lane++) {
            controls.collect(lane, seen.controls);
        }
    }
}
