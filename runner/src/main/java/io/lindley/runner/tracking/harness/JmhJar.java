package io.lindley.runner.tracking.harness;

import io.lindley.runner.tracking.result.JmhRun;
import io.lindley.runner.tracking.result.Measurement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A built benchmarks.jar, run through JMH's own command line on the JDK that runs lindley.
 *
 * @param pattern selects the benchmarks, as JMH does: it may match any part of a full name
 * @param resultFile where JMH writes its JSON; each run replaces it
 */
public record JmhJar(Path jar, String pattern, BenchProfile profile, Path resultFile, Launchers launchers)
        implements Revision {
    private static final Pattern PARAM = Pattern.compile("\\s+param \"(.+?)\" = \\{(.*)}");

    @Override
    public List<Case> cases() throws IOException, InterruptedException {
        return cases(Processes.output(Path.of("."), command(List.of("-lp", "--", pattern))));
    }

    /** Reads JMH's listing. Its {@code -p} splits at commas, so a parameter with one in a value is left unfixed. */
    static List<Case> cases(String listing) {
        List<Case> all = new ArrayList<>();
        List<Case> current = List.of();
        for (String line : listing.lines()
                .dropWhile(line -> !line.startsWith("Benchmarks:"))
                .skip(1)
                .toList()) {
            Matcher param = PARAM.matcher(line);
            if (param.matches()) {
                List<String> values = List.of(param.group(2).split(", ", -1));
                if (values.stream().allMatch(value -> value.matches("[^,\"\\s]+"))) {
                    current = current.stream()
                            .flatMap(each -> values.stream().map(value -> with(each, param.group(1), value)))
                            .toList();
                }
            } else if (!line.isBlank()) {
                all.addAll(current);
                current = List.of(new Case(line.strip(), Map.of()));
            }
        }
        all.addAll(current);
        return all;
    }

    private static Case with(Case partial, String name, String value) {
        Map<String, String> params = new HashMap<>(partial.params());
        params.put(name, value);
        return new Case(partial.benchmark(), params);
    }

    @Override
    public Collection<Measurement> fork(Case which) throws IOException, InterruptedException {
        List<String> flags = new ArrayList<>();
        which.params().forEach((name, value) -> flags.addAll(List.of("-p", name + "=" + value)));
        flags.addAll(flags(profile, 1, "^" + Pattern.quote(which.benchmark()) + "$"));
        return run(flags, line -> {}).measurements().values();
    }

    /** JMH's flags. A benchmark that throws fails the run, where JMH by itself would leave it out. */
    public static List<String> flags(BenchProfile profile, int forks, String selection) {
        return Stream.of(
                        List.of("-f", String.valueOf(forks)),
                        profile.timing(),
                        List.of("-prof", "gc", "-foe", "true", "--", selection))
                .flatMap(List::stream)
                .toList();
    }

    public JmhRun run(List<String> flags, Consumer<String> log) throws IOException, InterruptedException {
        Files.deleteIfExists(resultFile);
        List<String> arguments = new ArrayList<>(List.of("-rf", "json", "-rff", resultFile.toString()));
        arguments.addAll(flags);
        Processes.run(Path.of("."), command(arguments), launchers.environment(profile), log);
        return JmhRun.read(resultFile, log);
    }

    private List<String> command(List<String> arguments) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return Stream.of(
                        List.of(java, "--add-modules=jdk.incubator.vector", "-jar", jar.toString()),
                        launchers.exclusions(),
                        arguments)
                .flatMap(List::stream)
                .toList();
    }
}
