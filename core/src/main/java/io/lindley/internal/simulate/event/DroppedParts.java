package io.lindley.internal.simulate.event;

import static io.lindley.internal.simulate.event.Frames.ARRIVED;
import static io.lindley.internal.simulate.event.Frames.FIRST_CHILD;
import static io.lindley.internal.simulate.event.Frames.NEXT_SIBLING;
import static io.lindley.internal.simulate.event.Frames.NONE;
import static io.lindley.internal.simulate.event.Frames.UNHEARD;

/**
 * What becomes of a part that nobody waits for any more. If it is cancelled, all that runs under it is removed. Otherwise
 * the visits that have arrived run to their end unheard, and nothing else goes on.
 */
final class DroppedParts {
    private final EventEngine engine;
    private final Requests requests;
    private final Frames frames;

    DroppedParts(EventEngine engine, Requests requests, Frames frames) {
        this.engine = engine;
        this.requests = requests;
        this.frames = frames;
    }

    /** Stops waiting for the unfinished parts of a frame. */
    void dropParts(int frame, boolean cancel) {
        for (int part = frames.get(frame, FIRST_CHILD); part != NONE; ) {
            int sibling = frames.get(part, NEXT_SIBLING);
            if (frames.isAwaited(part)) {
                drop(part, cancel);
            }
            part = sibling;
        }
    }

    /** Stops waiting for one part. */
    void drop(int part, boolean cancel) {
        if (cancel) {
            removeTree(part);
        } else if (frames.has(part, ARRIVED)) {
            frames.mark(part, UNHEARD);
        } else {
            stopTimers(part);
            dropParts(part, false);
            frames.end(part);
        }
    }

    private void stopTimers(int frame) {
        engine.leavers.stop(frame);
        engine.delays.stop(frame);
        engine.timeouts.stop(frame);
    }

    /** Removes a frame and all under it, from the leaves up. */
    private void removeTree(int top) {
        int frame = top;
        while (true) {
            while (frames.get(frame, FIRST_CHILD) != NONE) {
                frame = frames.get(frame, FIRST_CHILD);
            }
            stopTimers(frame);
            requests.removeVisit(frame);
            int parent = frames.free(frame);
            if (frame == top) {
                return;
            }
            frame = parent;
        }
    }
}
