package io.lindley.network;

import java.util.ArrayList;
import java.util.List;
import io.lindley.base.Internal;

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
