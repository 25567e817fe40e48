package io.lindley.runner.checkpoint;

import io.lindley.engine.Job;
import io.lindley.runner.output.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What must be the same for saved chunks to be the chunks of a run.
 *
 * @param label the job's name and its point of a sweep; empty for a single question
 * @param study the study's own identity, which holds a digest of any data
 */
public record RunKey(String label, String study, long seed, String generator, long chunkSize, long stride) {
    private static final String DIGEST = "sha256:";

    public static RunKey of(String label, Job job) {
        return new RunKey(
                label,
                job.study().identity(),
                job.seed(),
                Words.of(job.generator()),
                job.study().chunkSize(),
                job.stride());
    }

    /** How this saved run differs from the one that is wanted. */
    String difference(RunKey wanted) {
        if (seed != wanted.seed) {
            return "its seed is " + seed + ", not " + wanted.seed;
        }
        if (!generator.equals(wanted.generator)) {
            return "its generator is " + generator + ", not " + wanted.generator;
        }
        if (study.equals(wanted.study)) {
            return "its tallies are not those of this study";
        }
        String saved = wordsMissingFrom(study, wanted.study);
        String asked = wordsMissingFrom(wanted.study, study);
        if (saved.contains(DIGEST) && asked.contains(DIGEST)) {
            return "the content of an input file differs";
        }
        if (saved.isEmpty() || asked.isEmpty()) {
            return "it has " + brief(study) + ", not " + brief(wanted.study);
        }
        return "it has " + brief(saved) + ", not " + brief(asked);
    }

    private static String wordsMissingFrom(String text, String other) {
        Set<String> known = new HashSet<>(List.of(other.split(" ", -1)));
        return Stream.of(text.split(" ", -1))
                .filter(word -> !known.contains(word))
                .collect(Collectors.joining(" "));
    }

    private static String brief(String text) {
        return text.length() > 300 ? text.substring(0, 300) + "..." : text;
    }
}
