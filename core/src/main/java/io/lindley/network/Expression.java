package io.lindley.network;

import io.lindley.base.Internal;
import java.util.ArrayList;
import java.util.List;

/**
 * What all {@link Calls} share. The defaults stand here, because an interface that has both defaults and constants of its
 * own subtypes can deadlock two threads that initialise it.
 */
sealed interface Expression extends Calls
        permits Calls.Visit, Calls.Delay, Calls.InTurn, Calls.Choice, Calls.AtOnce, Calls.Spread, Calls.Try {
    @Override
    @Internal
    default List<Calls> withAllInside() {
        List<Calls> all = new ArrayList<>(List.of(this));
        parts().forEach(part -> all.addAll(part.withAllInside()));
        return all;
    }

    @Override
    @Internal
    default boolean cancels() {
        return false;
    }
}
