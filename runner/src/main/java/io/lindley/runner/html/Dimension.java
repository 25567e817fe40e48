package io.lindley.runner.html;

import io.lindley.base.text.Numbers;
import io.lindley.runner.html.EstimatePlots.Datum;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Something that varies among the estimates of one quantity: a key of their rows, or a swept flag.
 *
 * @param values ascending if they are numbers, and otherwise in the order in which they came
 */
record Dimension(String name, boolean isSwept, boolean isNumeric, List<String> values) {
    private static final String CLASS = "class";

    /** A source may be called "all", but its name has no brackets. */
    private static final String ALL_SOURCES = "(all)";

    private static final Pattern NUMBER = Pattern.compile("-?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?%?");

    /** Every key but the order of a moment and the end of a window, and every swept flag, whether or not it takes several values. */
    static List<Dimension> of(List<Datum> data) {
        Stream<Dimension> keys = data.stream()
                .flatMap(datum -> Stream.concat(
                        datum.estimate().row().names().keySet().stream(),
                        datum.estimate().row().at().keySet().stream()))
                .filter(key -> !key.equals("k") && !key.equals("to"))
                .distinct()
                .map(key -> of(key, false, data));
        Stream<Dimension> flags = data.stream()
                .flatMap(datum -> datum.sweep().keySet().stream())
                .distinct()
                .map(flag -> of(flag, true, data));
        return Stream.concat(keys, flags).toList();
    }

    private static Dimension of(String name, boolean isSwept, List<Datum> data) {
        List<String> values = data.stream()
                .map(datum -> value(name, isSwept, datum))
                .distinct()
                .toList();
        boolean isNumeric = !name.equals(CLASS)
                && (isSwept
                        || data.stream()
                                .noneMatch(
                                        datum -> datum.estimate().row().names().containsKey(name)))
                && values.stream().allMatch(value -> NUMBER.matcher(value).matches());
        return new Dimension(
                name,
                isSwept,
                isNumeric,
                isNumeric
                        ? values.stream()
                                .sorted(Comparator.comparingDouble(Dimension::number))
                                .toList()
                        : values);
    }

    /** A row that lacks the key, as one over all classes does, has the value "all". */
    private static String value(String name, boolean isSwept, Datum datum) {
        if (isSwept) {
            return datum.sweep().getOrDefault(name, "");
        }
        Double value = datum.estimate().row().at().get(name);
        if (value == null) {
            return datum.estimate().row().names().getOrDefault(name, name.equals("source") ? ALL_SOURCES : "all");
        }
        return name.equals(CLASS) ? datum.topic().className(value.intValue()) : Numbers.text(value, 12);
    }

    private static double number(String value) {
        return value.endsWith("%") ? Double.parseDouble(value.replace("%", "")) / 100 : Double.parseDouble(value);
    }

    String value(Datum datum) {
        return value(name, isSwept, datum);
    }

    /** The place on an axis: the number itself, or 1, 2, ... for names. */
    double position(Datum datum) {
        return isNumeric ? number(value(datum)) : values.indexOf(value(datum)) + 1;
    }

    /** The largest value over the smallest, or 0 unless all are positive numbers. */
    double span() {
        return isNumeric && number(values.get(0)) > 0 ? number(values.get(size() - 1)) / number(values.get(0)) : 0;
    }

    int size() {
        return values.size();
    }

    boolean isKey(String key) {
        return !isSwept && name.equals(key);
    }
}
