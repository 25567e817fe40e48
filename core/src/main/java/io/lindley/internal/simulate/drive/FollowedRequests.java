package io.lindley.internal.simulate.drive;

import io.lindley.internal.simulate.event.ExitLog;
import java.util.function.BooleanSupplier;

/** Follows some requests of a network's path to their ends, while the others go on around them. */
public final class FollowedRequests {
    private final NetworkRun run;
    private final ExitLog successes = new ExitLog();
    private final ExitLog failures = new ExitLog();
    private final BooleanSupplier allEnded = this::allEnded;

    // The numbers of the requests that are followed: from the first, up to the one before the end.
    private long first;
    private long end;

    private long ended;
    private double longest;

    public FollowedRequests(NetworkRun run) {
        this.run = run;
        run.path.logRequests(successes, failures);
    }

    /** Forgets what has been seen, and follows the requests from one number up to just below another. */
    public void begin(long from, long to) {
        first = from;
        end = to;
        ended = 0;
        longest = Double.NaN;
        successes.clear();
        failures.clear();
    }

    /** Takes note of the requests that have ended since the last call. */
    public void keepUp() {
        for (int i = 0; i < successes.count; i++) {
            if (isFollowed(successes.numbers[i])) {
                ended++;
                longest = longest > successes.stays[i] ? longest : successes.stays[i];
            }
        }
        for (int i = 0; i < failures.count; i++) {
            ended += isFollowed(failures.numbers[i]) ? 1 : 0;
        }
        successes.clear();
        failures.clear();
    }

    private boolean allEnded() {
        keepUp();
        return ended >= end - first;
    }

    private boolean isFollowed(long number) {
        return number >= first && number < end;
    }

    /** Follows no request that has not begun, and runs until the others have ended. Returns the longest success, or NaN. */
    public double finish() {
        end = Math.min(end, run.path.begun());
        run.runUntil(allEnded);
        return longest;
    }
}
