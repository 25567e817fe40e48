package io.lindley.runner.html;

import io.lindley.base.text.Units;
import io.lindley.runner.cli.options.HelpOrder;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.output.SafeFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --report} flag, as a mixin for any command. */
public final class ReportOption {
    /** The flags that list the times of a question. */
    public static final List<String> TIME_FLAGS = List.of("windows", "times");

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(
            names = "--report",
            order = HelpOrder.OUTPUT,
            paramLabel = "FILE.html",
            description = "Also write the results, with plots, as one page that opens offline.")
    private @Nullable Path file;

    private boolean inSeconds;

    /** Takes note of each job's list of times. If all of them have units, the page's times are in seconds. */
    public void noteTimes(List<String> lists) {
        inSeconds = !lists.isEmpty()
                && lists.stream()
                        .allMatch(
                                list -> Stream.of(list.split("\\.\\.|[,:]", -1)).anyMatch(Units::isTime));
    }

    /** Refuses a path that cannot be written, so that no work is done in vain. */
    public void check() {
        if (file == null) {
            return;
        }
        SafeFile.requireWritable("report", file);
        // With the value forgotten, as in "run --report jobs.toml", the flag would take an input file for its own.
        if (Files.isRegularFile(file)
                && file.toFile().length() > 0
                && !file.toString().matches("(?is).*\\.html?")) {
            throw new BadInput("--report: " + file + " exists and is not named .html, so it is not overwritten");
        }
    }

    /** Builds and writes the page, if one was asked for. */
    public void write(Supplier<Page> page) {
        if (file == null) {
            return;
        }
        // Inside another mixin, the spec is that mixin's and has no name.
        CommandLine parser = spec.commandLine();
        String command =
                commandLine(parser.getCommandName(), parser.getParseResult().originalArgs());
        Page built = page.get();
        if (inSeconds) {
            built.useClock();
        }
        try {
            SafeFile.write(file, built.html(command).getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(new IOException("--report: " + e.getMessage(), e));
        }
    }

    /** The command as a POSIX shell needs it, so that pasting it runs nothing but lindley. */
    static String commandLine(String command, List<String> arguments) {
        Pattern plain = Pattern.compile("[\\w./,:=+%@-]+");
        return arguments.stream()
                .map(word -> plain.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", "lindley " + command + " ", ""));
    }
}
