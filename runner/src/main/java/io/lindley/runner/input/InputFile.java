package io.lindley.runner.input;

import io.lindley.base.errors.BadArgument;
import io.lindley.runner.cli.options.Overwrites;
import io.lindley.runner.cli.options.Values;
import io.lindley.runner.input.layout.TableOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The table that a command reads, with the flags that say how. */
public final class InputFile {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Parameters(
            paramLabel = "FILE",
            description = "A table, log, JSON Lines file or .xlsx workbook, gzipped or not; - for standard input.")
    private Path file;

    @Mixin
    private TableFlags flags;

    public TableOptions options() {
        return flags.options();
    }

    /** The file, once it is certain that no flag of the command would write over it, or over another flag's file. */
    public Path path() throws IOException {
        Overwrites.refuse(command, List.of());
        return file;
    }

    /** The file as it was named. */
    public Path file() {
        return file;
    }

    /** The factor that a flag gives for a column, if it was given. */
    public static @Nullable Double scale(String flag, @Nullable String text) {
        if (text == null) {
            return null;
        }
        double factor = Values.number(flag, text);
        if (factor <= 0) {
            throw new BadArgument(flag, "must be above 0");
        }
        return factor;
    }
}
