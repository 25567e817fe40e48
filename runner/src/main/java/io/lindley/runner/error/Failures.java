package io.lindley.runner.error;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Spelling;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what went wrong into a message and an exit status. */
public final class Failures {
    public static final int BAD_INPUT = 2;
    public static final int FAILED = 3;

    private Failures() {}

    public static int status(Throwable failure) {
        return isBadInput(failure) ? BAD_INPUT : FAILED;
    }

    /** Whether the user's input is at fault. Hipparchus's own complaints are not IllegalArgumentExceptions. */
    public static boolean isBadInput(Throwable failure) {
        return failure instanceof BadInput
                || failure instanceof ParameterException
                || failure instanceof IllegalArgumentException;
    }

    /** What went wrong, in one line that names the flag where one is known. */
    public static String message(Throwable failure) {
        if (failure instanceof BadArgument bad) {
            // A dotted argument is a key of a network's file.
            return (bad.argument().contains(".") ? "" : "--") + bad.argument() + ": " + bad.reason();
        }
        if (failure instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            return unknown(
                    unmatched.getUnmatched().get(0), unmatched.getCommandLine().getCommandSpec());
        }
        if (failure instanceof MissingParameterException missing) {
            return lacking(missing.getMissing().get(0), missing.getCommandLine().getCommandName());
        }
        if (failure instanceof ParameterException bad
                && bad.getArgSpec() instanceof OptionSpec option
                && bad.getCause() instanceof CommandLine.TypeConversionException cause) {
            return option.longestName() + ": " + cause.getMessage();
        }
        if (failure instanceof CancellationException) {
            return "interrupted before there was a result";
        }
        if (failure instanceof OutOfMemoryError) {
            return "out of memory: Java may use " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB, and that must hold the data and, on each thread, all the customers present at once;"
                    + " give it more, as in JAVA_OPTS=-Xmx8g, use fewer threads, or bound the queue";
        }
        if ((failure instanceof UncheckedIOException || failure instanceof CompletionException)
                && failure.getCause() != null) {
            return message(failure.getCause());
        }
        return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    }

    private static String lacking(ArgSpec missing, String command) {
        String what = missing instanceof OptionSpec option
                ? option.longestName() + " needs a value"
                : command + " needs " + missing.paramLabel();
        return what + "; see `lindley " + command + " --help`";
    }

    private static String unknown(String word, CommandSpec command) {
        if (!word.startsWith("-")) {
            return "'" + word + "' belongs to no flag; write a list without spaces, and put a law in quotes";
        }
        String flag = word.replaceFirst("=.*", "");
        String hint = Spelling.hint(flag, command.optionsMap().keySet());
        return command.name() + " has no flag " + flag
                + (hint.isEmpty() ? "; see `lindley " + command.name() + " --help`" : hint);
    }
}
