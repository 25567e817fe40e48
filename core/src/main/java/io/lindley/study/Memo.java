package io.lindley.study;

import java.io.Serializable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value that is worked out when it is first wanted. Any thread may do so, since all get the same value. It takes no lock,
 * so that no thread waits for another's pilot run, which it could not cancel.
 */
final class Memo<T> implements Serializable {
    private static final long serialVersionUID = 1;

    private transient volatile @Nullable T value;

    T get(Supplier<T> source) {
        T known = value;
        if (known == null) {
            known = source.get();
            value = known;
        }
        return known;
    }
}
