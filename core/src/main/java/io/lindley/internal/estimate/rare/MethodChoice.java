package io.lindley.internal.estimate.rare;

import io.lindley.base.text.Numbers;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The methods that a question is told to use.
 *
 * @param methods one method, or several with the level from which each serves, as a report words them
 * @param saved whether they are those of a run that the first release saved, whose samples are in their units
 */
public record MethodChoice(String methods, boolean saved) implements Serializable {
    /** The best method for each level. */
    public static final MethodChoice AUTO = new MethodChoice("", false);

    public static MethodChoice of(Technique method) {
        return new MethodChoice(method.toString(), false);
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
