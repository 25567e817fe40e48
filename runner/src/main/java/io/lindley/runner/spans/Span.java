package io.lindley.runner.spans;

import org.jspecify.annotations.Nullable;

/** What the model needs of one span, whatever its format. Times are nanoseconds on the clock of the span's host. */
final class Span {
    enum Kind {
        INTERNAL,
        SERVER,
        CLIENT,
        PRODUCER,
        CONSUMER
    }

    /** Stands for a parent, a start or a length that the span does not have. */
    static final long NONE = Long.MIN_VALUE;

    long id;
    long parent = NONE;
    long start = NONE;
    long length = NONE;
    Kind kind = Kind.INTERNAL;
    String operation = "";

    /** Empty if the export does not name it. */
    String service = "";

    /** The service that a client span says it called. */
    @Nullable
    String peer;

    /** Whether it is the server's half of a span whose id its client has too, as in Zipkin. */
    boolean shared;

    /** Whether it says that its parent does not wait for it. */
    boolean follows;

    /** The share of such traces that was kept, or NaN if the span does not say. */
    double sampled = Double.NaN;

    boolean isTimed() {
        return start != NONE && length != NONE;
    }

    long end() {
        return start + length;
    }
}
