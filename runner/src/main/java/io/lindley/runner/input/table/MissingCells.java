package io.lindley.runner.input.table;

import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.cell.Numeral;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The cells that stand for no value: the usual ones, such as NA, and those that the user named. */
final class MissingCells {
    private final List<String> named;
    private final Set<Double> numbers;

    MissingCells(List<String> named) {
        this.named = named;
        numbers =
                named.stream().map(MissingCells::number).filter(x -> !x.isNaN()).collect(Collectors.toSet());
    }

    boolean contains(String cell) {
        return Cells.isMissing(cell) || isNamed(cell);
    }

    /** Whether the user named this cell. A number is matched by its value, so that -1 covers -1.00. */
    boolean isNamed(String cell) {
        return named.contains(cell) || (!numbers.isEmpty() && numbers.contains(number(cell)));
    }

    private static double number(String cell) {
        // Adding 0 turns -0 into 0.
        return Numeral.valueOf(cell) + 0.0;
    }
}
