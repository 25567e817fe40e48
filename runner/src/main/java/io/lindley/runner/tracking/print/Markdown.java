package io.lindley.runner.tracking.print;

import io.lindley.runner.output.Table;
import java.util.List;
import java.util.stream.Collectors;

/** GitHub's Markdown, in which names from a file can make no markup, link or mention. */
final class Markdown {
    private static final char ZERO_WIDTH_SPACE = '\u200b';

    private Markdown() {}

    static String of(Printout printout) {
        var text = new StringBuilder();
        for (Printout.Section section : printout.sections()) {
            text.append(escape(section.caption())).append("\n\n");
            Table table = section.table();
            if (!table.rows().isEmpty()) {
                text.append(row(table.header()))
                        .append("|---".repeat(table.header().size()))
                        .append("|\n");
                table.rows().forEach(cells -> text.append(row(cells)));
                text.append('\n');
            }
        }
        printout.warnings()
                .forEach(warning ->
                        text.append("- Warning: ").append(escape(warning)).append('\n'));
        return text.toString().stripTrailing() + "\n";
    }

    private static String row(List<String> cells) {
        return cells.stream().map(Markdown::escape).collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    /** Mentions, references and bare addresses are found after escapes are undone, so they are broken up instead. */
    static String escape(String text) {
        return Table.printable(text)
                .replaceAll("[\\\\`*_\\[\\]|~$]", "\\\\$0")
                .replaceAll("[@#]|:(?=/)|(?i:www)(?=\\.)", "$0" + ZERO_WIDTH_SPACE)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }
}
