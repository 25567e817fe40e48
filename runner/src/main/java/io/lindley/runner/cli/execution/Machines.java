package io.lindley.runner.cli.execution;

import io.lindley.engine.Backend;
import java.util.function.Consumer;

/** The cores that all questions of one command share: this machine's, or a cluster's. */
public interface Machines extends AutoCloseable {
    /** How many chunks can run at once. */
    int cores();

    /** The backend of one question, which has been allowed this many local threads. */
    Backend backend(int threads);

    @Override
    default void close() {}

    /** What the {@code spark} module provides, as a service. */
    interface Connector {
        /** Returns once the cluster can run a task. The notes say what it waits for. */
        Machines connect(String master, Consumer<String> notes);
    }
}
