package io.lindley.model;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Call;
import io.lindley.base.text.Numbers;
import io.lindley.base.text.Spelling;
import java.io.Serializable;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * How many customers an arrival brings. They are admitted one by one, and each sees the mates admitted before it.
 * Batches are immutable and equal by value; a mean of 1 is {@link #NONE}.
 */
public final class Batch implements Serializable {
    private static final long serialVersionUID = 1;

    /** Customers arrive singly. */
    public static final Batch NONE = new Batch(1, false);

    private static final double LARGEST_MEAN = 1e6;

    private final double mean;
    private final boolean geometric;
    private final double logOfMore;

    private Batch(double mean, boolean geometric) {
        this.mean = mean;
        this.geometric = geometric;
        logOfMore = StrictMath.log1p(-1 / mean);
    }

    /** Sizes geometric on 1, 2, ..., with a mean from 1 to 1e6. */
    public static Batch geometric(double mean) {
        return of(mean, true);
    }

    /** Always this many customers, from 1 to 1e6. */
    public static Batch fixed(int size) {
        return of(size, false);
    }

    private static Batch of(double mean, boolean geometric) {
        if (!(mean >= 1 && mean <= LARGEST_MEAN)) {
            throw new BadArgument("batch", "the mean size must be from 1 to 1e6, not " + Numbers.text(mean));
        }
        return mean == 1 ? NONE : new Batch(mean, geometric);
    }

    /** Reads the form that {@link #toString} writes: {@code geometric(mean=M)}, {@code det(value=K)} or {@code none}. */
    public static Batch parse(String text) {
        Call call = Call.parse(text);
        return switch (call.name()) {
            case "geometric" ->
                geometric(call.allow("geometric(mean=2.5)", "mean").number("mean"));
            case "det" -> fixed(call.allow("det(value=3)", "value").whole("value"));
            case "none" -> {
                call.allow("none");
                yield NONE;
            }
            default -> {
                String hint = Spelling.hint(call.name(), List.of("geometric", "det", "none"));
                throw new BadArgument(
                        "batch",
                        "there is no batch law '" + call.name() + "'"
                                + (hint.isEmpty() ? "; write geometric(mean=M) or det(value=K)" : hint));
            }
        };
    }

    /** The mean number of customers in a batch. */
    public double mean() {
        return mean;
    }

    /** Whether sizes are geometric with a mean above 1. */
    @Internal
    public boolean isGeometric() {
        return geometric;
    }

    /** Draws a size. A geometric batch reads one uniform from (0, 1), and the others none. */
    @Internal
    public int draw(DoubleSupplier uniforms) {
        return geometric ? 1 + (int) (FastMath.log(uniforms.getAsDouble()) / logOfMore) : (int) mean;
    }

    private Object readResolve() {
        return of(mean, geometric);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Batch batch && mean == batch.mean && geometric == batch.geometric;
    }

    @Override
    public int hashCode() {
        return 31 * Double.hashCode(mean) + Boolean.hashCode(geometric);
    }

    /** The form that the command line takes, such as {@code geometric(mean=2.5)}. */
    @Override
    public String toString() {
        return mean == 1 ? "none" : (geometric ? "geometric(mean=" : "det(value=") + Numbers.text(mean) + ")";
    }
}
