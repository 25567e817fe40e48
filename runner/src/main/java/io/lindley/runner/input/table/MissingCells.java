package io.lindley.runner.input.table;

import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.cell.Numeral;
import java.util.List;

/** The cells that stand for no value: the usual ones, such as NA, and those that the user named. */
final class MissingCells {
    private final List<String> named;
    private final double[] numbers;

    MissingCells(List<String> named) {
        this.named = named;
        numbers = named.stream()
                .mapToDouble(MissingCells::number)
                .filter(x -> !Double.isNaN(x))
                .toArray();
    }

    boolean contains(String cell) {
        return Cells.isMissing(cell) || isNamed(cell);
    }

    /** Whether the user named this cell. A number is matched by its value, so that -1 covers -1.00. */
    boolean isNamed(String cell) {
        if (numbers.length > 0) {
            double value = number(cell);
            for (double number : numbers) {
                if (value == number) {
                    return true;
                }
            }
        }
        return !named.isEmpty() && named.contains(cell);
    }

    private static double number(String cell) {
        Numeral numeral = Numeral.parse(cell);
        if (numeral == null) {
            return Double.NaN;
        }
        return numeral.ambiguous() ? numeral.value() / 1000 : numeral.value();
    }
}
