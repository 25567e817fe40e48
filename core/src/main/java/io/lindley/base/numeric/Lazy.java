package io.lindley.base.numeric;

import java.io.Serializable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A table that a law builds when first needed, once, and that is not serialised with it. */
public final class Lazy<T> implements Serializable {
    private static final long serialVersionUID = 1;

    private transient volatile @Nullable T value;

    public T get(Supplier<T> build) {
        T known = value;
        if (known != null) {
            return known;
        }
        synchronized (this) {
            T built = value;
            if (built == null) {
                built = build.get();
                value = built;
            }
            return built;
        }
    }
}
