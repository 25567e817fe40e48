package io.lindley.runner.cli.options;

import io.lindley.base.errors.BadArgument;

/**
 * One {@code --set}: a new value for a key of a network file.
 *
 * @param key such as {@code web.servers}, {@code station.web.servers} or {@code db.service.clerks}
 */
public record Change(String key, String value) {
    public Change {
        if (!isKey(key)) {
            throw new BadArgument(
                    "set", "'" + key + "' needs a station or source and one of its keys, as in web.servers=8");
        }
    }

    /** Whether this is the key of a change. No flag has a dot in its name. */
    public static boolean isKey(String key) {
        return key.contains(".");
    }

    public static Change parse(String text) {
        String[] sides = text.split("=", 2);
        if (sides.length < 2) {
            throw new BadArgument("set", "'" + text + "' has no value; write NAME.KEY=VALUE, as in web.servers=8");
        }
        return new Change(sides[0].strip(), sides[1].strip());
    }

    @Override
    public String toString() {
        return key + "=" + value;
    }
}
