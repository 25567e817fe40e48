package io.lindley.runner.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.runner.cli.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A command of a console block, and the paragraphs of its output that the page shows. */
record Step(String command, List<String> shown) {
    private static final Pattern STEP = Pattern.compile("(?ms)^\\$ (.*?[^\\\\])\n(.*?)(?=^\\$ |\\z)");
    private static final Pattern VARIES_BY_MACHINE =
            Pattern.compile("[\\d.]+ s\\b|\\d+ threads?|(vector|scalar) kernels");

    static List<Step> of(Page.Block console) {
        assertThat(console.code()).as("a console block").startsWith("$ ");
        return STEP.matcher(console.code())
                .results()
                .map(step -> new Step(step.group(1), paragraphs(step.group(2))))
                .toList();
    }

    private static List<String> paragraphs(String text) {
        return Stream.of(text.replaceAll("(?m) +$", "").split("\n\n+", -1))
                .map(String::stripTrailing)
                .filter(paragraph -> !paragraph.isEmpty())
                .toList();
    }

    /**
     * This step as it should be shown. A page may leave paragraphs out, so each of its own stands for the next one in the
     * real output that starts with the same word. Standard error is the last paragraph.
     */
    Step showing(Outcome outcome) {
        List<String> left = paragraphs(outcome.out() + "\n\n" + outcome.err());
        List<String> renewed = new ArrayList<>();
        for (String paragraph : shown) {
            int next = left.stream().map(Step::firstWord).toList().indexOf(firstWord(paragraph));
            assertThat(next)
                    .as("%s%nhas no paragraph that starts with '%s':%n%s", command, firstWord(paragraph), outcome)
                    .isNotNegative();
            renewed.add(masked(paragraph).equals(masked(left.get(next))) ? paragraph : left.get(next));
            left = left.subList(next + 1, left.size());
        }
        return new Step(command, renewed);
    }

    /** Any number counts as the same word, since a figure is what changes. */
    private static String firstWord(String paragraph) {
        return paragraph.strip().split("\\s", 2)[0].replaceAll("\\d+", "0");
    }

    private static String masked(String paragraph) {
        return Pattern.compile("(?m)^(run |PASS).*")
                .matcher(paragraph)
                .replaceAll(line -> Matcher.quoteReplacement(
                        VARIES_BY_MACHINE.matcher(line.group()).replaceAll("")));
    }

    String text() {
        return "$ " + command + "\n" + (shown.isEmpty() ? "" : String.join("\n\n", shown) + "\n");
    }
}
