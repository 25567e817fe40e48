package io.lindley.runner.network;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Spelling;
import io.lindley.runner.cli.options.Change;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the source or station that each {@code --set} means. Names may hold dots, so each name is tried in turn. */
final class Changes {
    private static final int MOST_LISTED = 12;

    private record Place(int block, String key) {}

    private Changes() {}

    static List<Block> apply(List<Block> blocks, List<Change> changes) {
        List<Block> changed = new ArrayList<>(blocks);
        Set<Place> seen = new HashSet<>();
        for (Change change : changes) {
            Place place = place(blocks, change.key());
            if (!seen.add(place)) {
                throw new BadArgument("set", change.key() + ": it is given twice");
            }
            changed.set(place.block, changed.get(place.block).with(place.key, change));
        }
        return changed;
    }

    private static Place place(List<Block> blocks, String path) {
        List<Place> named = new ArrayList<>();
        for (int i = 0; i < blocks.size(); i++) {
            for (String prefix : List.of(blocks.get(i).name(), blocks.get(i).path())) {
                if (path.startsWith(prefix + ".")) {
                    named.add(new Place(i, path.substring(prefix.length() + 1)));
                }
            }
        }
        List<Place> found = named.stream()
                .filter(place -> blocks.get(place.block).takes(place.key))
                .toList();
        if (found.size() == 1) {
            return found.get(0);
        }
        if (found.size() > 1) {
            throw new BadArgument("set", path + ": it has two meanings, so begin it with source. or station.");
        }
        if (named.isEmpty()) {
            String name = path.substring(0, path.lastIndexOf('.')).replaceFirst("^(source|station)\\.", "");
            List<String> names = blocks.stream().map(Block::name).toList();
            throw new BadArgument(
                    "set",
                    path + ": there is no source or station '" + name + "'"
                            + (names.size() > MOST_LISTED
                                    ? Spelling.hint(name, names)
                                    : Spelling.hintOrList(name, names)));
        }
        Place nearest = named.get(named.size() - 1);
        Block block = blocks.get(nearest.block);
        throw new BadArgument(
                "set",
                path + ": a " + block.kind() + " has no key '" + nearest.key + "'"
                        + Spelling.hintOrList(nearest.key, block.keys()));
    }
}
