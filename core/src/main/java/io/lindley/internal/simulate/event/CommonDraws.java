package io.lindley.internal.simulate.event;

import io.lindley.base.vector.draw.Cursor;
import io.lindley.random.RandomStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;

/**
 * The draws of a path on a paired stream, laid out so that paths of different models meet the same customers.
 *
 * <p>Each use has a sequence of its own, and each variate takes one draw from it. So the k-th gap and the k-th size do not
 * depend on what else the model draws. A sequence is a run of consecutive counters from a random one, and {@link #align}
 * moves all of them to new counters that depend only on the number of such moves since the stream was restarted.
 */
final class CommonDraws {
    enum Use {
        /** Dispatch and disciplines. In a network, also all that the request in hand draws. */
        STATIONS,
        GAPS,
        BATCHES,
        JOBS,
        PATIENCES,
        PAUSES,
        THINK_TIMES,
        REQUESTS,
        DRIVER
    }

    private static final int USES = Use.values().length;

    /** The draws of one use. */
    final class Sequence implements DoubleSupplier {
        private final int number;
        private long counter;

        private Sequence(int number) {
            this.number = number;
            align();
        }

        private void align() {
            startFrom(key + number);
        }

        /** Moves to the counter that the draw at this counter names. */
        void startFrom(long parent) {
            counter = stream.drawAt(parent);
        }

        long nextLong() {
            return stream.drawAt(counter++);
        }

        @Override
        public double getAsDouble() {
            return Cursor.uniform(nextLong());
        }
    }

    final RandomStream stream;

    private final List<Sequence> sequences = new ArrayList<>();
    private final Map<Integer, Draws> known = new HashMap<>();
    private long nextKey;
    private long key;

    /** The first of these that is made on a stream is paired with the first on another, and so on. */
    CommonDraws(RandomStream stream) {
        this.stream = stream;
        stream.onRestart(() -> {
            nextKey = stream.nextLong();
            align();
        });
    }

    /** The draws of a use. The index tells apart several of one use, such as the gaps of several sources. */
    @SuppressWarnings("EnumOrdinal") // The numbers need only differ, and be the same for every model of one run.
    Draws of(Use use, int index) {
        return known.computeIfAbsent(index * USES + use.ordinal(), number -> {
            Sequence sequence = new Sequence(number);
            sequences.add(sequence);
            return new Draws(this, sequence);
        });
    }

    void align() {
        key = stream.drawAt(nextKey++);
        for (int i = 0; i < sequences.size(); i++) {
            sequences.get(i).align();
        }
    }
}
