package io.lindley.internal.estimate.rare;

import io.lindley.base.text.Numbers;
import io.lindley.random.RandomStream;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The methods that a question is told to use.
 *
 * @param methods one method, or several with the level from which each serves, as a report words them
 * @param streamVersion that of the release whose estimators are wanted. Before version 3, a checkpoint recorded neither
 *     the units that a pilot run found nor the levels that a search found. So only the estimators that wrote it can read it
 */
public record MethodChoice(String methods, int streamVersion) implements Serializable {
    /** The best method for each level. */
    public static final MethodChoice AUTO = new MethodChoice("", RandomStream.VERSION);

    public static MethodChoice of(Technique method) {
        return new MethodChoice(method.toString(), RandomStream.VERSION);
    }

    /** These methods, as the release with this version of the streams had them, if that is earlier. */
    public MethodChoice asOf(int version) {
        return new MethodChoice(methods, Math.min(streamVersion, version));
    }

    /** Whether the estimators are those of a release before guided paths. */
    boolean isUnguided() {
        return streamVersion < 3;
    }

    /** The method for a level, or null if the choice is free. */
    @Nullable
    Technique at(double level) {
        double rounded = Numbers.parse(Numbers.text(level, 6));
        Technique found = null;
        for (String part : methods.split(", ", -1)) {
            String[] words = part.split(" from ", -1);
            for (Technique method : Technique.values()) {
                if (method.toString().equals(words[0]) && (words.length == 1 || Numbers.parse(words[1]) <= rounded)) {
                    found = method;
                }
            }
        }
        return found;
    }
}
