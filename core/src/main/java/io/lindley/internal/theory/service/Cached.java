package io.lindley.internal.theory.service;

import io.lindley.base.errors.Unreliable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed when it is first needed. A computation that was refused is not tried again. */
public final class Cached<T> implements Supplier<T> {
    private final Supplier<T> source;
    private @Nullable T value;
    private @Nullable Unreliable refusal;

    public Cached(Supplier<T> source) {
        this.source = source;
    }

    @Override
    public T get() {
        if (refusal != null) {
            throw refusal;
        }
        if (value == null) {
            try {
                value = source.get();
            } catch (Unreliable refused) {
                refusal = refused;
                throw refused;
            }
        }
        return value;
    }
}
