package io.lindley.runner.cli.options;

import io.lindley.runner.output.SafeFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --output} flag. */
public final class OutputFile {
    @Option(
            names = "--output",
            order = HelpOrder.OUTPUT,
            paramLabel = "FILE",
            description = "Write the results here, not to standard output.")
    private @Nullable Path output;

    boolean isGiven() {
        return output != null;
    }

    /** The file's ending in lower case, which can choose the format; empty if there is none. */
    public String ending() {
        String name = String.valueOf(output).toLowerCase(Locale.ROOT);
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
    }

    /** Refuses, before any work, a file that cannot be written. */
    public void check() {
        if (output != null) {
            SafeFile.requireWritable("output", output);
        }
    }

    /** Writes the results. If the file fails after all, they go to standard output, so that they are not lost. */
    public void write(String results, PrintWriter standardOutput) throws IOException {
        if (output == null) {
            standardOutput.print(results);
            standardOutput.flush();
            return;
        }
        try {
            SafeFile.writeText(output, writer -> writer.write(results));
        } catch (IOException failure) {
            standardOutput.print(results);
            standardOutput.flush();
            throw new IOException(
                    "--output: " + failure.getMessage() + "; the results went to standard output", failure);
        }
    }
}
