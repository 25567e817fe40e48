package io.lindley.runner.input.table;

import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.cell.Numeral;
import java.util.BitSet;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of one column, which must agree on their decimal mark. A cell such as 1,234 is first read as 1234 and
 * divided later, since the cell that tells which it is may be anywhere in the file.
 */
final class Numerals {
    /** This many whole numbers among numbers with exactly three decimals make the point look like a separator. */
    private static final int SUSPICIOUS_WHOLES = 3;

    private final InputTable table;
    private final Undecided points = new Undecided();
    private final Undecided commas = new Undecided();
    private char mark;
    private String reasonForMark;
    private char currency;
    private int wholes;
    private int shortWholes;
    private boolean anyLongWhole;

    Numerals(InputTable table) {
        this.table = table;
        mark = table.options().decimal();
        reasonForMark = spelled(mark) + " was given";
    }

    /** The cell's number; null if it is none. The index is what {@link #settle} will call it. */
    @Nullable
    Numeral read(String cell, Column column, int line, int index) {
        Numeral numeral = Numeral.parse(cell);
        if (numeral == null) {
            return null;
        }
        if (numeral.currency() != 0) {
            if (currency != 0 && currency != numeral.currency()) {
                throw column.refusal(line, Cells.shown(cell) + " is not in " + currency + ", as earlier rows are");
            }
            currency = numeral.currency();
        }
        if (numeral.ambiguous()) {
            undecided(numeral.mark())
                    .add(index, column, line, cell, numeral.plain().endsWith("0"));
        } else if (numeral.mark() == 0) {
            wholes++;
            shortWholes += numeral.plain().length() <= 3 && !numeral.plain().equals("0") ? 1 : 0;
            anyLongWhole |= numeral.plain().length() > 3;
        } else if (mark == 0) {
            mark = numeral.mark();
            reasonForMark = "line " + line + " has " + Cells.shown(cell);
        } else if (numeral.mark() != mark) {
            throw column.refusal(
                    line, Cells.shown(cell) + " needs a decimal " + word(numeral.mark()) + ", but " + reasonForMark);
        }
        return numeral;
    }

    /** After the last cell: hands over the index of each number that was read a thousand times too large. */
    void settle(IntConsumer divideByThousand) {
        Example first = commas.first != null ? commas.first : points.first;
        if (first != null) {
            undecided(mark != 0 ? mark : markFromOutside(first)).indices.stream()
                    .forEach(divideByThousand);
        }
    }

    private char markFromOutside(Example first) {
        char elsewhere = table.first()
                .decimalMark(table.valueColumns().stream().map(Column::index).toList());
        if (elsewhere != 0) {
            Example grouped = undecided(Numeral.other(elsewhere)).first;
            if (grouped != null) {
                warn(
                        grouped,
                        "thousands, since other columns have a decimal " + word(elsewhere),
                        Numeral.other(elsewhere));
            }
            return elsewhere;
        }
        char written = commas.first == null ? '.' : ',';
        if (written == '.' && !pointMayGroup()) {
            if (wholes >= SUSPICIOUS_WHOLES || (points.anyEndsInZero && shortWholes > 0)) {
                warn(first, "a decimal, though the other numbers are whole", ',');
            }
            return '.';
        }
        throw first.refusal("is ambiguous: give " + spelled(written) + " if it has three decimals, or "
                + spelled(Numeral.other(written)) + " if it is " + first.cell().replace("" + written, ""));
    }

    /**
     * Spreadsheets that write a thousand as 1.000 save with semicolons or tabs, and never with commas. A program that
     * writes decimals would write 1.5 and 950, or 1.500 and 950.000, but not 1.500 and 950.
     */
    private boolean pointMayGroup() {
        boolean likeGrouped = shortWholes > 0 && !anyLongWhole;
        return switch (table.delimiter()) {
            case SEMICOLON -> true;
            case COMMA -> false;
            case TAB, PIPE -> likeGrouped;
            default -> likeGrouped && points.anyEndsInZero;
        };
    }

    private void warn(Example example, String reading, char otherMark) {
        table.warn(example.about("was read as " + reading + "; " + spelled(otherMark) + " reads it the other way"));
    }

    private Undecided undecided(char written) {
        return written == '.' ? points : commas;
    }

    private String spelled(char decimalMark) {
        return table.options().spell("decimal", word(decimalMark));
    }

    private static String word(char decimalMark) {
        return decimalMark == '.' ? "point" : "comma";
    }

    /** The ambiguous cells that have one mark. */
    private static final class Undecided {
        final BitSet indices = new BitSet();

        @Nullable
        Example first;

        boolean anyEndsInZero;

        void add(int index, Column column, int line, String cell, boolean endsInZero) {
            if (first == null) {
                first = new Example(column, line, cell);
            }
            anyEndsInZero |= endsInZero;
            indices.set(index);
        }
    }
}
