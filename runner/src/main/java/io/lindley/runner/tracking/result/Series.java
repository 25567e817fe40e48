package io.lindley.runner.tracking.result;

import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** What is tracked over time. Results that differ in any of these four are never merged. */
public record Series(String benchmark, Map<String, String> params, String mode, int threads) {
    public Series {
        params = Collections.unmodifiableMap(new TreeMap<>(params));
    }

    /** The benchmark's class. */
    String workload() {
        return benchmark.substring(0, Math.max(0, benchmark.lastIndexOf('.')));
    }

    /** One method of this {@code @Group} benchmark, named as JMH names it. */
    Series groupMethod(String method) {
        return new Series(benchmark + ":" + method, params, mode, threads);
    }

    public boolean isGroupMethod() {
        return benchmark.indexOf(':') >= 0;
    }

    /** The shortest kind of name that tells these series apart. */
    public static Function<Series, String> labels(Collection<Series> all) {
        boolean packages = distinct(all, Series::withoutPackage) < distinct(all, Series::benchmark);
        boolean modes = distinct(all, Series::mode) > 1;
        boolean threads = distinct(all, Series::threads) > 1;
        return series -> series.label(packages, modes, threads);
    }

    private static long distinct(Collection<Series> all, Function<Series, Object> part) {
        return all.stream().map(part).distinct().count();
    }

    private String withoutPackage() {
        return benchmark.substring(workload().lastIndexOf('.') + 1);
    }

    private String label(boolean withPackage, boolean withMode, boolean withThreads) {
        var label = new StringBuilder(withPackage ? benchmark : withoutPackage());
        params.forEach(
                (name, value) -> label.append(' ').append(name).append('=').append(visible(value)));
        label.append(withMode ? " " + mode : "");
        label.append(withThreads && threads != 1 ? " on " + threads + " threads" : "");
        return label.toString();
    }

    /** Quotes a value whose spaces, or whose absence, would not be seen. */
    private static String visible(String value) {
        return value.isEmpty() || !value.equals(value.strip()) ? '"' + value + '"' : value;
    }

    @Override
    public String toString() {
        return label(true, true, true);
    }
}
