package io.lindley.runner.jobs;

import static io.lindley.runner.input.text.TomlFile.line;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Spelling;
import io.lindley.base.text.Units;
import io.lindley.runner.cli.options.Change;
import io.lindley.runner.cli.options.Values;
import io.lindley.runner.cli.sweep.Setting;
import io.lindley.runner.cli.sweep.Sweep;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.text.TextFiles;
import io.lindley.runner.input.text.TomlFile;
import io.lindley.runner.output.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** The structure of a job file: its defaults, its jobs and their sweeps. What the keys mean is left to {@link JobPlanner}. */
final class JobFile {
    private static final Pattern WHOLE_RANGE = Pattern.compile("\\s*(-?\\d{1,18})\\.\\.(-?\\d{1,18})\\s*");

    private final Path path;
    private final Section top;
    private final List<Section> jobs = new ArrayList<>();

    JobFile(Path path, Consumer<String> warnings) {
        this.path = path;
        TomlTable root =
                TomlFile.parse(TextFiles.read(path, warnings), "a job file", (at, cause) -> refusal(at, "", cause));
        top = section(root, "", 0);
        Object listed = root.get(List.of("job"));
        int line = line(root, "job");
        if (listed instanceof TomlTable only) {
            addJob(only, line);
        } else if (listed instanceof TomlArray tables
                && tables.toList().stream().allMatch(TomlTable.class::isInstance)) {
            for (int i = 0; i < tables.size(); i++) {
                addJob(tables.getTable(i), tables.inputPositionOf(i).line());
            }
        } else if (listed != null) {
            throw refusal(line, "", "job: begin each job with a line [[job]]");
        } else if (top.lines().containsKey("command")) {
            jobs.add(new Section(name(root, 1), line(root, "command"), Map.of(), Map.of()));
        }
        requireDistinctNames();
    }

    Section top() {
        return top;
    }

    List<Section> jobs() {
        return jobs;
    }

    /** The folder that the file's paths start from. */
    Path folder() {
        return path.resolveSibling("");
    }

    /** A place and what is wrong there. The line is 0, and the job empty, where there is none. */
    String message(int line, String job, String text) {
        return Table.printable(TextFiles.name(path) + (line > 0 ? ", line " + line : "") + ": "
                + (job.isEmpty() ? "" : "job " + job + ": ") + text);
    }

    BadInput refusal(int line, String job, String text) {
        return new BadInput(message(line, job, text));
    }

    BadInput refusal(int line, String job, BadArgument bad) {
        return refusal(line, job, bad.argument() + ": " + bad.reason());
    }

    private void addJob(TomlTable table, int line) {
        jobs.add(section(table, name(table, jobs.size() + 1), line));
    }

    private String name(TomlTable table, int number) {
        Object name = table.get(List.of("name"));
        if (name == null) {
            return "job-" + number;
        }
        String text = setting("", "name", name, line(table, "name")).text();
        if (text.isBlank()) {
            throw refusal(line(table, "name"), "", "name: it is empty");
        }
        return text;
    }

    private void requireDistinctNames() {
        Map<String, Section> named = new HashMap<>();
        for (Section job : jobs) {
            Section first = named.putIfAbsent(job.name(), job);
            if (first != null) {
                throw refusal(job.line(), quoted(job.name()), "name: the job on line " + first.line() + " has it too");
            }
        }
    }

    static String quoted(String name) {
        return name.isEmpty() ? "" : "'" + name + "'";
    }

    private Section section(TomlTable table, String name, int start) {
        String job = quoted(name);
        Map<String, Setting> settings = new LinkedHashMap<>();
        Map<String, List<Setting>> sweep = new LinkedHashMap<>();
        for (Map.Entry<String, Object> entry : table.entrySet()) {
            String key = entry.getKey();
            int line = line(table, key);
            if (key.equals("sweep")) {
                if (!(entry.getValue() instanceof TomlTable swept)) {
                    throw refusal(line, job, "sweep: write [job.sweep], and below it a list for each key");
                }
                forEachLeaf(swept, "", (leaf, value, at) -> sweep.put(leaf, values(job, leaf, value, at)));
            } else if (key.equals("set")) {
                changes(job, entry.getValue(), line, settings);
            } else if (!key.equals("name") && !(key.equals("job") && name.isEmpty())) {
                settings.put(key, setting(job, key, entry.getValue(), line));
            }
        }
        // A list given to one of these keys is a sweep, as it is on the command line.
        for (String key : List.copyOf(settings.keySet())) {
            Setting given = Objects.requireNonNull(settings.get(key));
            if (Sweep.isSwept(key, given.text()) && !sweep.containsKey(key)) {
                settings.remove(key);
                sweep.put(
                        key, explained(job, given.line(), () -> Sweep.values(key, given.text(), given.line(), false)));
            }
        }
        return new Section(name, start, settings, sweep);
    }

    @FunctionalInterface
    private interface Leaf {
        void accept(String key, Object value, int line);
    }

    /** TOML reads {@code web.servers = 8} as a table in a table, and here it is one key. */
    private static void forEachLeaf(TomlTable table, String prefix, Leaf action) {
        for (Map.Entry<String, Object> entry : table.entrySet()) {
            if (entry.getValue() instanceof TomlTable inner && !inner.isEmpty()) {
                forEachLeaf(inner, prefix + entry.getKey() + ".", action);
            } else {
                action.accept(prefix + entry.getKey(), entry.getValue(), line(table, entry.getKey()));
            }
        }
    }

    /** Each change to a network becomes a key of its own, so that a job's changes add to those at the top. */
    private void changes(String job, Object given, int line, Map<String, Setting> settings) {
        Leaf add = (key, value, at) -> {
            explained(job, at, () -> new Change(key, ""));
            if (settings.put(key, setting(job, key, value, at)) != null) {
                throw refusal(at, job, "set: " + key + " is given twice");
            }
        };
        if (given instanceof TomlTable table) {
            forEachLeaf(table, "", add);
            return;
        }
        for (Object item : given instanceof TomlArray array ? array.toList() : List.of(given)) {
            Change change = explained(
                    job,
                    line,
                    () -> Change.parse(setting(job, "set", item, line).text()));
            add.accept(change.key(), change.value(), line);
        }
    }

    private Setting setting(String job, String key, Object value, int line) {
        List<Object> items = value instanceof TomlArray array ? array.toList() : List.of(value);
        for (Object item : items) {
            if (item instanceof TomlTable) {
                String hint = Spelling.hint(key, List.of("job", "sweep"));
                throw refusal(
                        line,
                        job,
                        key + ": the only tables are [[job]] and [job.sweep]"
                                + (hint.isEmpty() ? "; a law is text, as in \"exp(mean=1)\"" : hint));
            }
            if (item instanceof TomlArray) {
                throw refusal(line, job, key + ": a list of lists belongs under [job.sweep]");
            }
            if (!(item instanceof String || item instanceof Number || item instanceof Boolean)) {
                throw refusal(
                        line, job, key + ": no key takes a date or a time of day; a duration is text, as in \"30s\"");
            }
        }
        return new Setting(value instanceof TomlArray ? items : value, line);
    }

    /** The values of a swept key: a list, or a range as the command line writes it. */
    private List<Setting> values(String job, String key, Object value, int line) {
        List<?> items;
        if (value instanceof TomlArray array && !array.isEmpty()) {
            items = array.toList();
        } else if (value instanceof String range && range.contains("..") && !range.contains("(")) {
            items = range(job, key, range, line);
        } else {
            throw refusal(
                    line,
                    job,
                    key + ": a swept key takes a list of one or more values, as in [0.5, 0.8], or a range, as in"
                            + " \"0.1..0.9:9\"; a fixed key goes above [job.sweep]");
        }
        return items.stream().map(item -> setting(job, key, item, line)).toList();
    }

    private List<?> range(String job, String key, String text, int line) {
        Matcher whole = WHOLE_RANGE.matcher(text);
        if (whole.matches()) {
            long first = Long.parseLong(whole.group(1));
            long span = Long.parseLong(whole.group(2)) - first;
            if (Math.abs(span) >= Sweep.MOST_JOBS) {
                throw refusal(line, job, key + ": " + Sweep.tooMany(Math.abs(span) + 1.0));
            }
            return LongStream.rangeClosed(0, Math.abs(span))
                    .mapToObj(step -> first + Long.signum(span) * step)
                    .toList();
        }
        return explained(
                job,
                line,
                () -> Arrays.stream(Values.list(key, text, Units::any)).boxed().toList());
    }

    private <T> T explained(String job, int line, Supplier<T> parser) {
        try {
            return parser.get();
        } catch (BadArgument bad) {
            throw refusal(line, job, bad);
        }
    }
}
