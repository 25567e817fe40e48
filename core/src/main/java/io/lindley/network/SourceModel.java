package io.lindley.network;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.distribution.Distribution;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Batch;
import java.io.Serializable;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where a network's requests come from. An open source sends them whatever happens. Each user of a closed one thinks,
 * sends a request, and waits for its end. A source is immutable, and each setting returns a new one.
 */
public final class SourceModel implements Serializable {
    private static final long serialVersionUID = 1;

    private static final int MOST_USERS = 1_000_000;

    private final String name;

    // Set only on a fresh copy, before it is returned.
    private @Nullable ArrivalProcess arrivals;
    private Batch batch = Batch.NONE;
    private int users;
    private Distribution think = Network.NO_TIME;
    private @Nullable Calls calls;

    SourceModel(String name) {
        this.name = Names.checked("source", name);
    }

    private SourceModel with(Consumer<SourceModel> change) {
        SourceModel copy = new SourceModel(name);
        copy.arrivals = arrivals;
        copy.batch = batch;
        copy.users = users;
        copy.think = think;
        copy.calls = calls;
        change.accept(copy);
        return copy;
    }

    /** An open source with these arrivals. */
    public SourceModel arrivals(ArrivalProcess process) {
        return with(copy -> copy.arrivals = process);
    }

    /** An open source with independent gaps of this law. */
    public SourceModel arrivals(Distribution gaps) {
        return arrivals(ArrivalProcess.renewal(gaps));
    }

    /** An open source with a batch of requests at each arrival. */
    public SourceModel batch(Batch size) {
        return with(copy -> copy.batch = size);
    }

    /** A closed source with up to a million users. */
    public SourceModel users(int count) {
        if (count < 1 || count > MOST_USERS) {
            throw new BadArgument("users", "there must be from 1 to " + MOST_USERS + ", not " + count);
        }
        return with(copy -> copy.users = count);
    }

    /** A closed source whose users think for a time of this law. By default they take no time. */
    public SourceModel think(Distribution law) {
        return with(copy -> copy.think = law);
    }

    /** This source with what each of its requests does. */
    public SourceModel calls(Calls expression) {
        return with(copy -> copy.calls = expression);
    }

    /** The same, from the text of the expression. */
    public SourceModel calls(String expression) {
        return calls(Calls.parse(expression));
    }

    /** Its name, which rows have under the key {@code source}. */
    public String name() {
        return name;
    }

    /** The arrivals, if the source is open. */
    @Internal
    public Optional<ArrivalProcess> arrivals() {
        return Optional.ofNullable(arrivals);
    }

    @Internal
    public Batch batch() {
        return batch;
    }

    /** The number of users; 0 if the source is open. */
    @Internal
    public int users() {
        return users;
    }

    @Internal
    public Distribution think() {
        return think;
    }

    @Internal
    public Calls calls() {
        return Objects.requireNonNull(calls, "calls");
    }

    /** Requests a unit of time in the long run; 0 if the source is closed. */
    @Internal
    public double rate() {
        return arrivals == null ? 0 : arrivals.rate() * batch.mean();
    }

    /** Refuses a source that is neither open nor closed, or both, or that calls nothing. */
    void validate() {
        String at = "source." + name;
        if ((arrivals == null) == (users == 0)) {
            throw new BadArgument(
                    arrivals == null ? at : at + ".users",
                    "give either arrivals, for an open source, or users, for a closed one");
        }
        if (arrivals != null && think.mean() > 0) {
            throw new BadArgument(at + ".think", "only the users of a closed source think, and this one has arrivals");
        }
        if (arrivals == null && !batch.equals(Batch.NONE)) {
            throw new BadArgument(at + ".batch", "only an open source has batches, and this one has users");
        }
        if (calls == null) {
            throw new BadArgument(at, "it needs calls, which say what a request does, such as a station's name");
        }
    }

    /** The source as a network file has it. */
    @Override
    public String toString() {
        return new TomlTable("source", name)
                .text("arrivals", arrivals)
                .text("batch", batch.equals(Batch.NONE) ? null : batch)
                .number("users", users, 0)
                .text("think", think.mean() > 0 ? think : null)
                .text("calls", calls)
                .toString();
    }
}
