package io.lindley.runner.output;

import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.model.CustomerClass;
import io.lindley.solve.Target;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The names of a model's classes, in order. Tables show a class by its name, where JSON and CSV have its number from 1. */
public record ClassNames(List<String> names) {
    public static final ClassNames NONE = new ClassNames(List.of());

    public static ClassNames of(Study study) {
        return study.model()
                .map(model -> new ClassNames(
                        model.classes().stream().map(CustomerClass::name).toList()))
                .orElse(NONE);
    }

    /** The row as a table shows it. Where a target would take some name for the number of a class, all keep their numbers. */
    public Row shown(Row row) {
        Map<String, Double> keys = new LinkedHashMap<>(row.at());
        Double number = keys.remove("class");
        return number == null
                        || number < 1
                        || number > names.size()
                        || names.stream().anyMatch(this::isClassNumber)
                ? row
                : new Row(row.quantity(), keys).at("class", names.get(number.intValue() - 1));
    }

    public String shown(Target target) {
        return target.on(shown(target.row())).toString();
    }

    private boolean isClassNumber(String name) {
        return name.matches("[1-9]\\d{0,8}") && Integer.parseInt(name) <= names.size();
    }
}
