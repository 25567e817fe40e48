package io.lindley.runner.verify;

import io.lindley.base.text.Numbers;
import io.lindley.engine.Report;
import io.lindley.network.Network;
import io.lindley.runner.cli.execution.Question;
import io.lindley.runner.cli.question.QuestionCommand;
import io.lindley.runner.cli.question.Questions;
import io.lindley.study.NetworkStationary;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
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
        List<String> flags = runFlags(replications);
        // Controls rest on the laws' moments, as the formulas do, and could hide a sampler that disagrees with both.
        if (line.startsWith("stationary ") || line.startsWith("transient ")) {
            flags.add("--no-controls");
        }
        Question question = question(line, flags);
        Report report = question.engine().run(question.study(), question.budget());
        return new Experiment(command(line, flags), report, checks::add);
    }

    /** Runs a network's steady state, with the sojourn's tail at these levels. Its command pipes the network in. */
    Experiment run(Network network, double replications, double... levels) {
        List<String> flags = runFlags(replications);
        // This question is not run. It turns the flags into an engine and a budget, as they are for any model.
        Question settings = question("stationary --load 0.5 --service exp(mean=1)", flags);
        NetworkStationary study = NetworkStationary.of(network).moments(1).maxN(1);
        String line = "stationary --network - --moments 1 --max-n 1";
        if (levels.length > 0) {
            study = study.levels(levels);
            line += DoubleStream.of(levels).mapToObj(Numbers::text).collect(Collectors.joining(",", " --levels ", ""));
        }
        String file = network.toString()
                .lines()
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("' '", "printf '%s\\n' '", "' | "));
        Report report = settings.engine().run(study, settings.budget());
        return new Experiment(file + command(line, flags), report, checks::add);
    }

    private List<String> runFlags(double replications) {
        List<String> flags = new ArrayList<>();
        flags.addAll(List.of("--replications", Numbers.text(replications), "--seed", Long.toString(seed++)));
        flags.addAll(List.of("--confidence", Numbers.text(1 - MISS_RATE)));
        flags.addAll(engineFlags);
        return flags;
    }

    private static List<String> words(String line, List<String> flags) {
        return Stream.concat(Stream.of(line.split(" ", -1)), flags.stream()).toList();
    }

    private static Question question(String line, List<String> flags) {
        List<String> words = words(line, flags);
        CommandLine parser = Questions.find(words.get(0)).orElseThrow().parser();
        parser.parseArgs(words.stream().skip(1).toArray(String[]::new));
        return parser.<QuestionCommand>getCommand().question("", (file, options) -> {
            throw new IllegalStateException("verify reads no files");
        });
    }

    private static String command(String line, List<String> flags) {
        return words(line, flags).stream()
                .map(word -> word.contains("(") ? "'" + word + "'" : word)
                .collect(Collectors.joining(" ", "lindley ", ""));
    }

    List<Check> checks() {
        return List.copyOf(checks);
    }
}
