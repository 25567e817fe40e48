package io.lindley.runner.cli.options;

import io.lindley.base.errors.BadArgument;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.output.SafeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Knows every file that a command reads and writes, and refuses a command that would write over its input or write two
 * things to one file. Files are compared by identity, so links and the shell's redirections hide no clash.
 */
public final class Overwrites {
    /** The flags that name a file to write. Every other path among a command's arguments is read. */
    private static final List<String> WRITING_FLAGS = List.of("output", "report", "departures", "checkpoint");

    private static final Path STANDARD_INPUT = Path.of("/dev/stdin");
    private static final Map<String, Path> STANDARD_STREAMS =
            new TreeMap<>(Map.of("standard output", Path.of("/dev/stdout"), "standard error", Path.of("/dev/stderr")));

    /** A file to write, and the flag that names it, without its dashes. */
    public record Written(String flag, Path file) {}

    private Overwrites() {}

    /** Checks the files among the command's arguments, and those that it reads besides. */
    public static void refuse(CommandSpec command, List<Path> alsoRead) throws IOException {
        refuse(command, alsoRead, List.of());
    }

    /** Checks the files among the command's arguments, and those that it reads and writes besides. */
    public static void refuse(CommandSpec command, List<Path> alsoRead, List<Written> alsoWritten) throws IOException {
        List<Path> read = new ArrayList<>(alsoRead);
        List<Written> written = new ArrayList<>();
        for (ArgSpec argument : command.args()) {
            String flag =
                    argument instanceof OptionSpec option ? option.longestName().substring(2) : "";
            for (Path file : paths(argument.getValue())) {
                if (WRITING_FLAGS.contains(flag)) {
                    written.add(new Written(flag, file));
                } else {
                    read.add(file);
                }
            }
        }
        written.addAll(alsoWritten);
        written.sort(Comparator.comparingInt(output -> WRITING_FLAGS.indexOf(output.flag())));
        read.replaceAll(file -> file.toString().equals("-") ? STANDARD_INPUT : file);
        for (Map.Entry<String, Path> stream : STANDARD_STREAMS.entrySet()) {
            Path input = findSame(stream.getValue(), read);
            if (input != null && Files.isRegularFile(input)) {
                throw new BadInput(stream.getKey() + " is redirected to " + input
                        + ", which this command reads; redirect it to another file");
            }
        }
        for (int i = 0; i < written.size(); i++) {
            check(written.get(i), read, written.subList(0, i));
        }
    }

    private static List<Path> paths(@Nullable Object value) {
        Stream<?> items = value instanceof Collection<?> many ? many.stream() : Stream.ofNullable(value);
        return items.filter(Path.class::isInstance).map(Path.class::cast).toList();
    }

    private static void check(Written output, List<Path> read, List<Written> earlier) throws IOException {
        Path file = output.file();
        if (findSame(file, read) != null) {
            throw new BadArgument(
                    output.flag(), file + " is read by this command, and would be lost; name another file");
        }
        boolean appended = SafeFile.isStream(file);
        if (appended && output.flag().equals("checkpoint")) {
            throw new BadArgument("checkpoint", file + " is not a regular file");
        }
        for (Written other : earlier) {
            if (isSame(file, other.file()) && !(appended && SafeFile.isStream(other.file()))) {
                throw new BadArgument(
                        output.flag(), file + " is also the file of --" + other.flag() + "; name another file");
            }
        }
        for (Map.Entry<String, Path> stream : STANDARD_STREAMS.entrySet()) {
            if (!appended && isSame(file, stream.getValue())) {
                throw new BadArgument(
                        output.flag(), file + " is also where " + stream.getKey() + " goes; name another file");
            }
        }
    }

    private static @Nullable Path findSame(Path file, List<Path> others) throws IOException {
        for (Path other : others) {
            if (isSame(file, other)) {
                return other;
            }
        }
        return null;
    }

    /** Whether two names lead to one regular file, which need not exist yet. Devices and pipes can be shared. */
    private static boolean isSame(Path one, Path other) throws IOException {
        if (Files.exists(one) || Files.exists(other)) {
            return Files.isRegularFile(one) && Files.isRegularFile(other) && Files.isSameFile(one, other);
        }
        try {
            return SafeFile.resolve(one).equals(SafeFile.resolve(other));
        } catch (IOException unreachable) {
            // Nothing can be written there, and SafeFile.requireWritable says why.
            return false;
        }
    }
}
