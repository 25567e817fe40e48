package io.lindley.engine;

import io.lindley.base.Internal;
import io.lindley.base.text.Numbers;
import io.lindley.base.vector.Stage;
import io.lindley.model.QueueModel;
import io.lindley.network.Network;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;
import java.io.Serializable;
import java.util.Map;
import java.util.Optional;

/**
 * An immutable question that independent replications answer. Implement it to put a Monte Carlo study of your own on the
 * engine: its results then have the same bits on any number of threads.
 */
public interface Study extends Serializable {
    /** Runs chunks, one after another, on one thread. What a chunk finds must not depend on the chunks before it. */
    @FunctionalInterface
    interface Worker {
        /** Runs one chunk's replications into a new tally. */
        Tally run(long replications);
    }

    /** The question's name, as a report shows it. */
    String name();

    /** The expected work of a replication, in customers or steps of like cost. It sizes the chunks, so it is part of the bits. */
    double cost();

    /** A new worker, which draws from this stream alone. */
    Worker worker(RandomStream stream);

    /** Writes the rows that a tally of one or more replications shows. */
    void estimate(Tally tally, Findings findings);

    /** Writes the exact and asymptotic values. It runs once, beside the simulation. */
    default void theory(Theory theory) {}

    /** Refuses, with an {@link IllegalArgumentException}, a question that is incomplete or has no meaning. */
    default void validate() {}

    /** The queue that the question is about. */
    default Optional<QueueModel> model() {
        return Optional.empty();
    }

    /** The network that the question is about. */
    default Optional<Network> network() {
        return Optional.empty();
    }

    /** What a report says of the question beside the model, such as its horizon or its method, in order. */
    default Map<String, String> details() {
        return Map.of();
    }

    /** A few plain words for the simulator that runs, or nothing. They are no part of the identity. */
    default String simulator() {
        return "";
    }

    /** Text that differs between any two studies whose tallies differ. A checkpoint resumes only the same identity. */
    @Internal
    default String identity() {
        return name() + " "
                + model().map(QueueModel::identity)
                        .or(() -> network().map(Network::identity))
                        .orElse("") + " " + details();
    }

    /**
     * How to carry on the tally that an earlier release saved under this identity, or nothing if that is another study.
     * A question overrides this when its identity, its estimator or the layout of its tally has changed since a release.
     * It is asked again each time the checkpoint is opened, and must give the same answer.
     *
     * @param streamVersion the {@code RandomStream.VERSION} of the release that saved the tally. Two releases may give one
     *     identity to different estimators: version 1 planted no big jobs
     */
    @Internal
    default Optional<Continuation> continuation(int streamVersion, String savedIdentity, Tally savedTally) {
        return savedIdentity.equals(identity()) ? Optional.of(new Continuation(this, savedTally)) : Optional.empty();
    }

    /** How fast the customers of {@link #cost} are simulated. */
    @Internal
    default Speed speed() {
        return Speed.onLanes(20);
    }

    /**
     * Replications a chunk: a multiple of 64 that is worth about half a million customers. A simulator of one path at a
     * time gets fewer if 64 would be more than 8 million customers.
     */
    @Internal
    default long chunkSize() {
        double cost = Math.max(1, cost());
        long rows = (long) (0x1p19 / Stage.LANES / cost);
        return rows > 0
                ? Stage.LANES * rows
                : Math.max(speed().pathsAtOnce(), Math.min(Stage.LANES, (long) (0x1p23 / cost)));
    }

    /** A round number of replications that takes a second or two. */
    @Internal
    default long defaultReplications() {
        return Math.max(Stage.LANES, (long) Numbers.parse(Numbers.text(1e8 / Math.max(1, cost()), 1)));
    }
}
