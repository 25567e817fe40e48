package io.lindley.internal.simulate.event;

import io.lindley.random.RandomStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * On a paired stream, gives each request draws of its own. A request then takes the same route and brings the same sizes
 * in two networks, whoever passes it or is lost before it. Each frame holds a counter, from which it takes the start of a
 * sequence for each of its steps, and a counter for each frame that it starts.
 */
final class RequestDraws {
    private final RandomStream stream;
    private final CommonDraws.Sequence inHand;
    private final CommonDraws.Sequence[] sources;
    private long[] counters = new long[16];

    private RequestDraws(Program program, CommonDraws.Sequence inHand, RandomStream stream) {
        this.stream = stream;
        this.inHand = inHand;
        sources = new CommonDraws.Sequence[program.roots.length];
        Arrays.setAll(sources, source ->
                (CommonDraws.Sequence) program.draws.forUse(CommonDraws.Use.REQUESTS, source).uniforms);
    }

    /** Null unless the stream is paired. */
    static @Nullable RequestDraws of(Program program) {
        CommonDraws common = program.draws.common;
        return common == null
                ? null
                : new RequestDraws(program, (CommonDraws.Sequence) program.draws.uniforms, common.stream);
    }

    /** The next request of a source begins in this frame. */
    void beginRequest(int frame, int source) {
        set(frame, sources[source].nextLong());
    }

    void beginPart(int frame, int parent) {
        set(frame, stream.drawAt(counters[parent]++));
    }

    private void set(int frame, long counter) {
        reserve(frame);
        counters[frame] = counter;
    }

    private void reserve(int frame) {
        if (frame >= counters.length) {
            counters = Arrays.copyOf(counters, 2 * frame);
        }
    }

    /** The draws that follow are those of this frame's next step. A user who thinks has a frame too, and draws nothing by it. */
    void beginStep(int frame) {
        reserve(frame);
        inHand.startFrom(counters[frame]++);
    }

    void copyFrom(RequestDraws other) {
        if (counters.length < other.counters.length) {
            counters = new long[other.counters.length];
        }
        System.arraycopy(other.counters, 0, counters, 0, other.counters.length);
    }
}
