package io.lindley.runner.cli.options;

import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** A command's name, its line in the overview, and a way to make its picocli command object. */
public record CommandEntry(String name, String summary, Supplier<Object> create) {
    /** A parser for a new instance of the command, with the settings and the help option that all commands share. */
    public CommandLine parser() {
        CommandLine parser = new CommandLine(create.get())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(28)
                .setSeparator("=");
        CommandSpec spec = parser.getCommandSpec().name(name);
        spec.usageMessage().sortOptions(false).abbreviateSynopsis(true);
        if (spec.findOption("--help") == null) {
            spec.addOption(CommandLine.Model.OptionSpec.builder("-h", "--help")
                    .usageHelp(true)
                    .order(HelpOrder.HELP)
                    .description("Show this help.")
                    .build());
        }
        return parser;
    }
}
