package io.lindley.network;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Spelling;
import java.util.List;
import java.util.regex.Pattern;

/** The names of stations and sources. */
final class Names {
    private static final int LONGEST = 200;
    private static final int MOST_LISTED = 12;
    private static final Pattern FORBIDDEN = Pattern.compile("[(),=:{}\"'\\p{Cc}]");

    private Names() {}

    /** The name, if an expression and a row can hold it. */
    static String checked(String kind, String name) {
        if (name.isBlank()
                || name.length() > LONGEST
                || !name.equals(name.strip())
                || FORBIDDEN.matcher(name).find()) {
            throw new IllegalArgumentException("'" + shortened(name) + "' is no name for a " + kind
                    + ": a name has 1 to 200 characters, no space at either end, and none of ( ) { } , = : or quotes");
        }
        if (kind.equals("station") && name.equals("fail")) {
            throw new IllegalArgumentException("'fail' is an expression, so no station can have that name");
        }
        return name;
    }

    /** The refusal of a name that is not among those known. It lists them if they are few. */
    static BadArgument unknown(String argument, String kind, String name, List<String> known) {
        boolean listed = !known.isEmpty() && known.size() <= MOST_LISTED;
        return new BadArgument(
                argument,
                "there is no " + kind + " '" + name + "'"
                        + (listed ? Spelling.hintOrList(name, known) : Spelling.hint(name, known)));
    }

    /** Text that is short enough for a message. */
    static String shortened(String text) {
        return text.length() <= 80 ? text : text.substring(0, 77) + "...";
    }
}
