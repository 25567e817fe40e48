package io.lindley.runner.cli.sweep;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.model.Discipline;
import io.lindley.model.Dispatch;
import io.lindley.model.QueueModel;
import io.lindley.model.Schedule;
import io.lindley.runner.cli.options.Change;
import io.lindley.runner.cli.options.StationOptions;
import io.lindley.runner.cli.options.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Lists given to the flags of the model, and their combinations. */
public final class Sweep {
    public static final int MOST_JOBS = 100_000;

    /** The flags to which a list means a sweep. */
    public static final List<String> FLAGS = List.of(
            "load",
            "rate",
            "servers",
            "replicas",
            "serve-together",
            "capacity",
            "discipline",
            "dispatch",
            "loading",
            "premium",
            "traffic");

    private Sweep() {}

    /** Whether this text, given to a flag or to a key of a network, means a sweep. */
    public static boolean isSwept(String key, String text) {
        return Change.isKey(key)
                ? Values.items(text).size() > 1 || (isNumeric(text) && text.contains(".."))
                : FLAGS.contains(key) && isList(text);
    }

    private static boolean isNumeric(String text) {
        return text.matches("\\s*[-+.\\d][^(]*");
    }

    /**
     * The values in the text of a swept key, which a job file gives on this line.
     *
     * @param repeats whether a value may come twice, as when a model is compared with itself
     */
    public static List<Setting> values(String flag, String text, int line, boolean repeats) {
        Stream<?> values =
                Values.items(text).stream().flatMap(item -> Values.named(flag, () -> values(flag, item.strip())));
        return (repeats ? values : values.distinct())
                .map(value -> new Setting(value, line))
                .toList();
    }

    private static Stream<?> values(String flag, String item) {
        if (item.isEmpty()) {
            throw new BadArgument(flag, "the list has an empty item");
        }
        if (Change.isKey(flag)) {
            return valuesOfChange(flag.substring(flag.lastIndexOf('.') + 1), item);
        }
        if (flag.equals("servers") && StationOptions.isSchedule(item)) {
            return Stream.of(Schedule.parse(item).toString());
        }
        return switch (flag) {
            case "discipline" -> Stream.of(Discipline.parse(item).toString());
            case "dispatch" -> Stream.of(Dispatch.parse(item).toString());
            case "rate", "premium" -> Arrays.stream(Values.rates(flag, item)).boxed();
            case "load", "loading", "traffic" ->
                Arrays.stream(Values.shares(flag, item)).boxed();
            default ->
                Arrays.stream(Values.counts(flag, item))
                        .<Object>mapToObj(count -> count == QueueModel.UNLIMITED
                                ? (Object) Double.POSITIVE_INFINITY
                                : (Object) (long) count);
        };
    }

    private static Stream<?> valuesOfChange(String key, String item) {
        if (List.of("servers", "replicas", "capacity", "serve-together", "users", "rate", "discipline", "dispatch")
                .contains(key)) {
            return values(key, item);
        }
        return isNumeric(item) && (item.contains("..") || !item.contains(":"))
                ? Arrays.stream(Values.times(key, item)).boxed()
                : Stream.of(item);
    }

    /** Whether the text is more than a single value. */
    public static boolean isList(String text) {
        return Values.items(text).size() > 1 || text.contains("..");
    }

    /** The number of combinations, as a double since they may be more than a long can count. */
    public static double size(Map<String, List<Setting>> lists) {
        return lists.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
    }

    /** Every combination. The last key changes fastest. */
    public static List<Map<String, Setting>> points(Map<String, List<Setting>> lists) {
        List<Map<String, Setting>> points = new ArrayList<>();
        int size = (int) size(lists);
        for (int index = 0; index < size; index++) {
            Map<String, Setting> point = new LinkedHashMap<>();
            int period = size;
            for (Map.Entry<String, List<Setting>> key : lists.entrySet()) {
                period /= key.getValue().size();
                point.put(
                        key.getKey(),
                        key.getValue().get(index / period % key.getValue().size()));
            }
            points.add(point);
        }
        return points;
    }

    public static String tooMany(double jobs) {
        return "the sweep would bring the run to " + Numbers.text(jobs, 9) + " jobs, and the limit is " + MOST_JOBS;
    }
}
