package io.lindley.model;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.distribution.Distribution;
import java.io.Serializable;

/** The laws of the times for which a replica is up and down in turn, starting up. */
@Internal
public record Pauses(Distribution up, Distribution down) implements Serializable {
    /** Refuses times that never pass or never end. */
    public Pauses {
        if (!(up.mean() > 0 && Double.isFinite(up.mean()))) {
            throw new BadArgument("up", "its mean must be above 0 and finite, unlike that of " + up);
        }
        if (!Double.isFinite(down.mean())) {
            throw new BadArgument("down", "its mean must be finite, unlike that of " + down);
        }
    }

    /** The mean time from the start of one pause to the start of the next. */
    public double cycle() {
        return up.mean() + down.mean();
    }
}
