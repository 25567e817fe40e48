package io.lindley.model;

import io.lindley.base.text.Call;
import io.lindley.base.text.Numbers;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Lists of numbers inside a call, which are written as in {@code rates=2:0.2}. */
final class ColonList {
    private ColonList() {}

    static double[] parse(Call call, String key) {
        return parse(call, key, Numbers::parse);
    }

    static double[] parse(Call call, String key, ToDoubleFunction<String> parser) {
        return parse(call.text(key), parser);
    }

    static double[] parse(String text, ToDoubleFunction<String> parser) {
        return Arrays.stream(text.split(":", -1)).mapToDouble(parser).toArray();
    }

    static String text(double[] values) {
        return Arrays.stream(values).mapToObj(Numbers::text).collect(Collectors.joining(":"));
    }
}
