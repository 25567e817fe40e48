package io.lindley.runner.input.source;

import io.lindley.runner.input.layout.Delimiter;
import io.lindley.runner.input.layout.Header;
import io.lindley.runner.input.layout.TableRow;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rows of data in a file of some kind, read once from start to end. */
public interface RowSource {
    /** The columns. Where rows name their own cells, more may appear until {@link #readOnly} is called. */
    Header header();

    /** The next row of data, or null after the last. */
    @Nullable
    TableRow next();

    /** Says that only these columns are needed from now on. */
    default void readOnly(Set<Integer> columns) {}

    /** Refuses a row that is to be used, if its cells cannot be trusted to be in their columns. */
    default void check(TableRow row) {}

    /** What separates the cells, which hints at the decimal mark. */
    default Delimiter delimiter() {
        return Delimiter.NONE;
    }
}
