package io.lindley.runner.spans;

import java.util.ArrayList;
import java.util.List;

/** One stay at a service: the span that entered it, taken together with the spans inside it at the same service. */
record Visit(String service, String operation, long length, List<Call> calls) {
    /** The service of a call whose callee is neither traced nor named. Such a call becomes a delay. */
    static final String NOWHERE = "";

    /** A call is late if over this share of it lies past the end of its caller. Less is put down to untidy spans. */
    static final double LATE_SHARE = 0.25;

    /**
     * A call, as its caller saw it if there is a client span.
     *
     * @param start nanoseconds after the start of the calling visit
     * @param ownClock whether the start was read from the caller's clock, so that skew cannot have moved it
     * @param detached whether the spans show that the caller did not wait
     */
    record Call(Visit callee, long start, long length, boolean ownClock, boolean detached) {
        long end() {
            return start + length;
        }

        /** The time in the network, and in any queue before the callee's span began. */
        long transit() {
            return Math.max(0, length - callee.length);
        }
    }

    /** A root visit, its start, and the share of such traces that was kept, or NaN. */
    record Request(Visit root, long start, double sampled) {}

    /** This visit and all that it led to. */
    List<Visit> withCallees() {
        List<Visit> all = new ArrayList<>(List.of(this));
        for (int i = 0; i < all.size(); i++) {
            all.get(i).calls.forEach(call -> all.add(call.callee));
        }
        return all;
    }
}
