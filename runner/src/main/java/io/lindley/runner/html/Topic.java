package io.lindley.runner.html;

import io.lindley.engine.Study;
import io.lindley.network.Network;
import io.lindley.runner.output.ClassNames;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a study adds to the names of its rows. A row called "probability" does not say what passes the level.
 *
 * @param event the {@code --event} of a rare question, or what a maximum is of; empty if there is none
 * @param horizon words such as " within 100 customers"; empty if there is no horizon
 * @param classes the names of the classes, in order
 * @param network what the question is about; null for one station
 */
public record Topic(
        String event,
        String horizon,
        List<String> classes,
        @Nullable Network network) {
    static final Topic NONE = new Topic("", "", List.of());

    public Topic(String event, String horizon, List<String> classes) {
        this(event, horizon, classes, null);
    }

    static Topic of(Study study) {
        Map<String, String> details = study.details();
        String event = details.getOrDefault("event", details.getOrDefault("of", ""));
        return new Topic(
                event,
                horizon(details),
                ClassNames.of(study).names(),
                study.network().orElse(null));
    }

    private static String horizon(Map<String, String> details) {
        String time = details.getOrDefault("time", "for ever");
        if (!time.equals("for ever")) {
            return ("workload".equals(details.get("event")) ? " at time " : " by time ") + time;
        }
        return Stream.of("customers", "cycles")
                .filter(details::containsKey)
                .map(key -> " within " + details.get(key) + " " + key)
                .map(words -> words.startsWith(" within 1 ") ? words.substring(0, words.length() - 1) : words)
                .findFirst()
                .orElse("");
    }

    /** The name of a class, by its number from 1. */
    String className(int number) {
        return number >= 1 && number <= classes.size() ? classes.get(number - 1) : String.valueOf(number);
    }
}
