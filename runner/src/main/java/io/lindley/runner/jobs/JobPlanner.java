package io.lindley.runner.jobs;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Spelling;
import io.lindley.runner.cli.execution.Inputs;
import io.lindley.runner.cli.options.Change;
import io.lindley.runner.cli.options.CommandEntry;
import io.lindley.runner.cli.question.Questions;
import io.lindley.runner.cli.sweep.JobCommand;
import io.lindley.runner.cli.sweep.PairedSweeps;
import io.lindley.runner.cli.sweep.PlannedJob;
import io.lindley.runner.cli.sweep.Setting;
import io.lindley.runner.cli.sweep.Sweep;
import io.lindley.runner.error.Failures;
import io.lindley.runner.trace.ReplayCommand;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Checks every job of a file and makes it a task, by handing its keys as flags to the job's own command. */
final class JobPlanner {
    /** The keys that are about the whole run. They stand at the top of the file. */
    static final List<String> RUN_KEYS = List.of("format", "output", "report", "checkpoint", "dry-run");

    /** The key of the one argument that is no flag: the trace of a replay. */
    private static final String FILE_KEY = "file";

    private final JobFile file;
    private final Inputs inputs;
    private final Map<String, Setting> overrides;
    private final Consumer<String> warnings;

    /** One parser for each command serves every job: building one takes longer than a small job does. */
    private final Map<String, CommandLine> parsers = new LinkedHashMap<>();

    private final Set<String> allKeys = new LinkedHashSet<>(List.of("command", "name", "sweep"));
    private final Set<String> usedKeys = new HashSet<>(RUN_KEYS);

    /** The overrides are the command line's flags, which replace the same keys in every job. */
    JobPlanner(JobFile file, Map<String, Setting> overrides, Consumer<String> warnings) {
        this.file = file;
        inputs = new Inputs(file.folder());
        this.overrides = overrides;
        this.warnings = warnings;
        for (CommandEntry entry : Stream.concat(Questions.ALL.stream(), Stream.of(ReplayCommand.ENTRY))
                .toList()) {
            CommandLine parser = entry.parser();
            parsers.put(entry.name(), parser);
            allKeys.addAll(keys(parser));
        }
    }

    private static List<String> keys(CommandLine parser) {
        CommandSpec command = parser.getCommandSpec();
        return Stream.concat(
                        command.options().stream()
                                .filter(option -> !option.usageHelp())
                                .map(option -> option.longestName().substring(2)),
                        command.positionalParameters().stream().map(trace -> FILE_KEY))
                .toList();
    }

    /** A key such as {@code web.servers} is one value of {@code --set}. */
    private static String flagOf(String key) {
        return Change.isKey(key) ? "set" : key;
    }

    PairedSweeps plan() {
        checkKeys(file.top());
        if (file.jobs().isEmpty()) {
            throw file.refusal(0, "", "there is no job; begin each with a line [[job]], and give it a command");
        }
        double size = 0;
        for (Section job : file.jobs()) {
            checkKeys(job);
            size += Sweep.size(job.over(file.top()).sweep());
            if (size > Sweep.MOST_JOBS) {
                throw file.refusal(job.line(), JobFile.quoted(job.name()), Sweep.tooMany(size));
            }
        }
        PairedSweeps planned = new PairedSweeps();
        for (Section job : file.jobs()) {
            expand(job, planned);
        }
        file.top().lines().forEach((key, line) -> {
            if (!usedKeys.contains(flagOf(key))) {
                warnings.accept(file.message(line, "", key + ": no job's command has this key, so it does nothing"));
            }
        });
        return planned;
    }

    List<Path> filesRead() {
        return inputs.filesRead();
    }

    private void checkKeys(Section section) {
        String job = JobFile.quoted(section.name());
        section.lines().forEach((key, line) -> {
            boolean swept = section.sweep().containsKey(key);
            if (!allKeys.contains(flagOf(key))) {
                String hint = Spelling.hint(key.replaceFirst("^-+", ""), allKeys);
                throw file.refusal(
                        line,
                        job,
                        "there is no key '" + key + "'"
                                + (hint.isEmpty() ? "; the keys are a command's flags without their dashes" : hint));
            }
            if (key.equals("spark")) {
                throw file.refusal(line, job, "spark: a job file is the same on any machine; give --spark to `run`");
            }
            if (RUN_KEYS.contains(key) && (swept || !job.isEmpty())) {
                throw file.refusal(line, job, key + ": it is for the whole run, so it goes above the first [[job]]");
            }
            if (swept && (key.equals("name") || key.equals("sweep"))) {
                throw file.refusal(line, job, key + ": it cannot be swept");
            }
            if (swept && section.settings().containsKey(key)) {
                warnings.accept(file.message(line, job, key + ": it is both set and swept; the sweep is used"));
            }
        });
    }

    private void expand(Section own, PairedSweeps planned) {
        Section merged = own.over(file.top());
        Set<String> keys = new HashSet<>(List.of("command"));
        Set<String> commands = new LinkedHashSet<>();
        for (Setting command : commands(merged)) {
            keys.addAll(keys(parser(command, merged)));
            commands.add(command.text());
        }
        own.lines().forEach((key, line) -> {
            if (!keys.contains(flagOf(key))) {
                throw file.refusal(
                        line,
                        JobFile.quoted(own.name()),
                        String.join(" or ", commands) + " has no key '" + key + "'" + Spelling.hint(key, keys));
            }
        });
        usedKeys.addAll(keys);
        merged.sweep().keySet().removeIf(key -> !keys.contains(flagOf(key)));
        merged.sweep().forEach((key, values) -> {
            if (overrides.containsKey(key)) {
                throw file.refusal(
                        values.get(0).line(),
                        JobFile.quoted(own.name()),
                        key + ": it is swept, so --" + key + " cannot replace it");
            }
        });
        List<PlannedJob> points = Sweep.points(merged.sweep()).stream()
                .map(point -> plan(merged, point))
                .toList();
        try {
            planned.add(points);
        } catch (BadArgument bad) {
            throw file.refusal(
                    merged.lines().getOrDefault(bad.argument(), own.line()), JobFile.quoted(own.name()), bad);
        }
    }

    private List<Setting> commands(Section job) {
        List<Setting> swept = job.sweep().get("command");
        Setting fixed = job.settings().get("command");
        if (swept != null) {
            return swept;
        }
        if (fixed == null) {
            throw file.refusal(
                    job.line(),
                    JobFile.quoted(job.name()),
                    "command: it is missing; choose from " + String.join(", ", parsers.keySet()));
        }
        return List.of(fixed);
    }

    private CommandLine parser(Setting command, Section job) {
        CommandLine parser = parsers.get(command.text());
        if (parser == null) {
            throw file.refusal(
                    command.line(),
                    JobFile.quoted(job.name()),
                    "command: '" + command.text() + "' is no question that a job can ask"
                            + Spelling.hintOrList(command.text(), parsers.keySet()));
        }
        return parser;
    }

    private PlannedJob plan(Section job, Map<String, Setting> point) {
        Map<String, Setting> settings = new LinkedHashMap<>(job.settings());
        settings.putAll(point);
        settings.putAll(overrides);
        CommandLine parser = parser(Objects.requireNonNull(settings.get("command")), job);
        Map<String, OptionSpec> flags = parser.getCommandSpec().optionsMap();
        List<String> keys = keys(parser);
        settings.keySet()
                .removeIf(key -> RUN_KEYS.contains(key) || (!key.equals("command") && !keys.contains(flagOf(key))));
        String label = PlannedJob.label(job.name(), point);
        try {
            if (keys.contains(FILE_KEY) && !settings.containsKey(FILE_KEY)) {
                throw new BadArgument(FILE_KEY, "it is missing; name the trace, as in file = \"requests.csv\"");
            }
            parser.parseArgs(arguments(settings, flags));
            return parser.<JobCommand>getCommand().plan(job.name(), point, settings, inputs);
        } catch (BadArgument bad) {
            Setting culprit =
                    settings.get(bad.argument().equals("set") ? bad.reason().split(":", 2)[0] : bad.argument());
            if (overrides.containsKey(bad.argument())) {
                throw file.refusal(0, label, Failures.message(bad));
            }
            throw file.refusal(
                    culprit == null ? job.line() : culprit.line(),
                    label,
                    bad.argument() + ": " + bad.reason() + listHint(culprit));
        } catch (RuntimeException failure) {
            throw Failures.isBadInput(failure) ? file.refusal(job.line(), label, Failures.message(failure)) : failure;
        }
    }

    /** A list where one value belongs is most often a sweep that lacks its heading. */
    private static String listHint(@Nullable Setting culprit) {
        return culprit != null && culprit.value() instanceof List<?> items && items.size() > 1
                ? "; to run each value of a list as a job, put the key under [job.sweep]"
                : "";
    }

    /** The value of a key whose flag takes none. */
    static boolean truth(String key, String text) {
        if (!text.equals("true") && !text.equals("false")) {
            throw new BadArgument(key, "must be true or false, not " + text);
        }
        return text.equals("true");
    }

    private static String[] arguments(Map<String, Setting> settings, Map<String, OptionSpec> flags) {
        List<String> arguments = new ArrayList<>();
        settings.forEach((key, setting) -> {
            OptionSpec option = flags.get("--" + key);
            if (Change.isKey(key)) {
                arguments.add("--set=" + new Change(key, setting.text()));
            }
            if (option == null) {
                return;
            }
            if (option.isMultiValue() && setting.value() instanceof List<?> items) {
                items.forEach(item -> arguments.add("--" + key + "=" + new Setting(item, 0).text()));
            } else if (!option.typeInfo().isBoolean()) {
                arguments.add("--" + key + "=" + setting.text());
            } else if (truth(key, setting.text())) {
                arguments.add("--" + key);
            }
        });
        Setting trace = settings.get(FILE_KEY);
        if (trace != null) {
            arguments.addAll(List.of("--", trace.text()));
        }
        return arguments.toArray(new String[0]);
    }
}
