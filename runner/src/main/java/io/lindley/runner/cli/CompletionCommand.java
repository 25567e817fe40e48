package io.lindley.runner.cli;

import io.lindley.base.text.Spelling;
import io.lindley.engine.KernelChoice;
import io.lindley.internal.simulate.drive.Extreme;
import io.lindley.model.Discipline;
import io.lindley.model.Dispatch;
import io.lindley.random.Generator;
import io.lindley.runner.cli.options.CommandEntry;
import io.lindley.runner.cli.options.OutputOptions;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.output.Words;
import io.lindley.study.Rare;
import io.lindley.study.Stationary;
import io.lindley.study.Transient;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        description = {
            "Prints a script with which the Tab key completes commands, flags and their values.",
            "",
            "Example:",
            "  eval \"$(lindley completion)\"",
            ""
        })
final class CompletionCommand implements Callable<Integer> {
    private static final List<String> SHELLS = List.of("bash", "zsh");

    @Spec
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "SHELL", description = "bash or zsh; one script serves both.")
    private String shell = "bash";

    @Override
    public Integer call() {
        if (!SHELLS.contains(shell)) {
            throw new BadInput("there is no completion for '" + shell + "'" + Spelling.hintOrList(shell, SHELLS));
        }
        CommandSpec root = CommandSpec.create().mixinStandardHelpOptions(true);
        for (CommandEntry entry : Commands.ALL) {
            root.addSubcommand(entry.name(), outline(entry.parser().getCommandSpec()));
        }
        spec.commandLine().getOut().print(AutoComplete.bash("lindley", new CommandLine(root)));
        return 0;
    }

    /** The command's flags with the words that they take, which the command itself declares as plain text. */
    private static CommandSpec outline(CommandSpec command) {
        CommandSpec outline = CommandSpec.create();
        for (OptionSpec option : command.options()) {
            List<String> words = words(command.name(), option);
            outline.addOption(option.toBuilder()
                    .paramLabel(option.longestName().substring(2))
                    .completionCandidates(words.isEmpty() ? null : words)
                    .build());
        }
        if (command.positionalParameters().stream()
                .anyMatch(parameter -> Arrays.asList(parameter.auxiliaryTypes()).contains(Path.class))) {
            outline.addPositional(PositionalParamSpec.builder()
                    .index("0..*")
                    .paramLabel("file")
                    .type(File.class)
                    .build());
        }
        return outline;
    }

    private static List<String> words(String command, OptionSpec option) {
        if (option.paramLabel().matches("[a-z]+(\\|[a-z]+)+")) {
            return List.of(option.paramLabel().split("\\|", -1));
        }
        return switch (option.longestName()) {
            case "--discipline" -> Discipline.names();
            case "--dispatch" -> Dispatch.names();
            case "--delimiter" -> List.of("comma", "semicolon", "tab", "pipe", "space", "none");
            case "--format" -> words(OutputOptions.Format.values());
            case "--rng" -> words(Generator.values());
            case "--kernels" -> words(KernelChoice.values());
            case "--event" -> words(Rare.Event.values());
            case "--method" -> words(Rare.Method.values());
            case "--of" ->
                words(
                        switch (command) {
                            case "maxima" -> Extreme.Quantity.values();
                            case "transient" -> Transient.Quantity.values();
                            default -> Stationary.Quantity.values();
                        });
            default -> List.of();
        };
    }

    private static List<String> words(Enum<?>[] constants) {
        return Arrays.stream(constants).map(Words::of).toList();
    }
}
