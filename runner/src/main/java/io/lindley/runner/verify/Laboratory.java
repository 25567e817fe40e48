package io.lindley.runner.verify;

import io.lindley.base.text.Numbers;
import io.lindley.engine.Report;
import io.lindley.runner.cli.execution.Question;
import io.lindley.runner.cli.question.QuestionCommand;
import io.lindley.runner.cli.question.Questions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine;

/** Runs one claim's questions through the commands that users run, so that each can be repeated by hand. */
final class Laboratory {
    /** The chance that one interval misses the truth. */
    static final double MISS_RATE = 1e-6;

    private final List<String> engineFlags;
    private final List<Check> checks = new ArrayList<>();
    private long seed;

    /** The questions take consecutive seeds, from this one. */
    Laboratory(long seed, List<String> engineFlags) {
        this.seed = seed;
        this.engineFlags = engineFlags;
    }

    /** Runs a command line, whose words are separated by single spaces. */
    Experiment run(String line, double replications) {
        List<String> words = new ArrayList<>(List.of(line.split(" ", -1)));
        words.addAll(List.of("--replications", Numbers.text(replications), "--seed", Long.toString(seed++)));
        words.addAll(List.of("--confidence", Numbers.text(1 - MISS_RATE)));
        words.addAll(engineFlags);
        CommandLine parser = Questions.find(words.get(0)).orElseThrow().parser();
        parser.parseArgs(words.stream().skip(1).toArray(String[]::new));
        Question question = parser.<QuestionCommand>getCommand().question("", (file, options) -> {
            throw new IllegalStateException("verify reads no files");
        });
        Report report = question.engine().run(question.study(), question.budget());
        String command = words.stream()
                .map(word -> word.contains("(") ? "'" + word + "'" : word)
                .collect(Collectors.joining(" ", "lindley ", ""));
        return new Experiment(command, report, checks::add);
    }

    List<Check> checks() {
        return List.copyOf(checks);
    }
}
