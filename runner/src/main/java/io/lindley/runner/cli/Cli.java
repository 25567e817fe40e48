package io.lindley.runner.cli;

import io.lindley.base.text.Spelling;
import io.lindley.runner.cli.options.CommandEntry;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.error.Failures;
import io.lindley.runner.output.ControlFilter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine;

/** Finds the command, runs it, and turns what goes wrong into one message and an exit status. */
public final class Cli {
    public static final int BAD_INPUT = Failures.BAD_INPUT;

    private Cli() {}

    public static int run(String[] args, PrintWriter out, PrintWriter messages) {
        PrintWriter err = new PrintWriter(new ControlFilter(messages), true);
        try {
            int status = dispatch(args, out, err);
            if (out.checkError()) {
                throw new UncheckedIOException(new IOException("standard output could not be written"));
            }
            return status;
        } catch (Exception | OutOfMemoryError failure) {
            err.println("lindley: " + Failures.message(failure).replace('\r', '?'));
            if (Boolean.getBoolean("lindley.trace")) {
                failure.printStackTrace(err);
            }
            return Failures.status(failure);
        } finally {
            err.flush();
        }
    }

    private static int dispatch(String[] args, PrintWriter out, PrintWriter err) throws Exception {
        if (args.length == 0) {
            err.print(overview());
            return BAD_INPUT;
        }
        if (List.of("--version", "-V", "version").contains(args[0])) {
            out.println("lindley "
                    + Objects.requireNonNullElse(Cli.class.getPackage().getImplementationVersion(), "(unpackaged)"));
            return 0;
        }
        if (List.of("--help", "-h", "help").contains(args[0])) {
            if (args.length > 1) {
                return dispatch(new String[] {args[1], "--help"}, out, err);
            }
            out.print(overview());
            return 0;
        }
        if (args[0].startsWith("-")) {
            throw new BadInput(
                    "a command comes before its flags, as in `lindley transient ...`; `lindley --help` lists them");
        }
        CommandEntry entry = Commands.find(args[0])
                .orElseThrow(() -> new BadInput(
                        "there is no command '" + args[0] + "'" + Spelling.hintOrList(args[0], Commands.names())));
        return execute(entry, Arrays.copyOfRange(args, 1, args.length), out, err);
    }

    private static int execute(CommandEntry entry, String[] args, PrintWriter out, PrintWriter err) throws Exception {
        CommandLine parser = entry.parser().setOut(out).setErr(err);
        if (parser.parseArgs(args).isUsageHelpRequested()) {
            parser.setCommandName("lindley " + entry.name()).usage(out);
            return 0;
        }
        Callable<?> command = parser.getCommand();
        return (Integer) command.call();
    }

    private static String overview() {
        StringBuilder text = new StringBuilder("""
                lindley: Monte Carlo on queues, with the exact value beside the estimate

                Usage: lindley COMMAND [FLAGS]

                """);
        for (CommandEntry entry : Commands.ALL) {
            text.append("  ")
                    .append(entry.name())
                    .append(" ".repeat(17 - entry.name().length()))
                    .append(entry.summary())
                    .append('\n');
        }
        return text.append("""

                Example:
                  lindley transient --load 0.8 --service "pareto(shape=2.5,mean=1)" --discipline ps --times 1,10,100

                `lindley COMMAND --help` lists a command's flags, and `lindley --version` gives the version.
                """).toString();
    }
}
