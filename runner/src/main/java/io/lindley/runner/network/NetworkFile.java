package io.lindley.runner.network;

import static io.lindley.runner.input.text.TomlFile.brief;
import static io.lindley.runner.input.text.TomlFile.line;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import io.lindley.base.text.Spelling;
import io.lindley.distribution.Distribution;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import io.lindley.runner.cli.options.Change;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.text.TextFiles;
import io.lindley.runner.input.text.TomlFile;
import io.lindley.runner.network.Block.Entry;
import io.lindley.runner.output.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** A network file, read once and then made into networks. Every fault is given with its line and its key. */
public final class NetworkFile {
    private static final long FORMAT = 1;

    private final String name;
    private final List<Block> blocks = new ArrayList<>();

    private NetworkFile(String name, String text) {
        this.name = name;
        TomlTable root = TomlFile.parse(text, "a network file", this::refusal);
        checkFormat(root);
        for (Map.Entry<String, Object> top : root.entrySet()) {
            String key = top.getKey();
            if (Block.KINDS.contains(key)) {
                addBlocks(key, top.getValue(), line(root, key));
            } else if (!key.equals("format")) {
                throw refusal(line(root, key), unknownAtTop(key));
            }
        }
    }

    public static NetworkFile read(Path file, Consumer<String> warnings) {
        return parse(TextFiles.name(file), TextFiles.read(file, warnings));
    }

    /** Reads this text, which messages call by this name. */
    public static NetworkFile parse(String name, String text) {
        return new NetworkFile(name, text);
    }

    private void checkFormat(TomlTable root) {
        Object format = root.get(List.of("format"));
        if (format != null && !format.equals(FORMAT)) {
            throw refusal(
                    line(root, "format"),
                    format instanceof Long later && later > FORMAT
                            ? "format " + later + " needs a later release of lindley; this one reads format " + FORMAT
                            : "format: it is the version of the network file's format, so write format = " + FORMAT);
        }
    }

    private static String unknownAtTop(String key) {
        if (key.equals("job") || key.equals("command")) {
            return "this looks like a job file, which `lindley run` takes; a network has [source.NAME] and [station.NAME]";
        }
        String hint = Spelling.hint(key, List.of("source", "station", "format"));
        return "there is no key '" + brief(key) + "' at the top"
                + (hint.isEmpty() ? "; keys belong below a line [source.NAME] or [station.NAME]" : hint);
    }

    private void addBlocks(String kind, Object value, int line) {
        String form = "begin each " + kind + " with its name, as in [" + kind
                + (kind.equals("station") ? ".web]" : ".shoppers]");
        if (!(value instanceof TomlTable named)) {
            throw refusal(line, kind + ": " + form);
        }
        for (Map.Entry<String, Object> each : named.entrySet()) {
            Block block = new Block(kind, each.getKey(), line(named, each.getKey()), new LinkedHashMap<>());
            if (!(each.getValue() instanceof TomlTable table)) {
                throw refusal(block.line(), brief(block.path()) + ": " + form);
            }
            table.entrySet()
                    .forEach(entry -> add(block, entry.getKey(), entry.getValue(), line(table, entry.getKey())));
            blocks.add(block);
        }
    }

    private void add(Block block, String key, Object value, int line) {
        String at = brief(block.path()) + "." + brief(key);
        if (!block.keys().contains(key)) {
            String hint = value instanceof TomlTable
                            && Spelling.hint(key, block.keys()).isEmpty()
                    ? "; a name with a dot in it needs quotes, as in [" + block.kind() + ".\"db.main\"]"
                    : Spelling.hintOrList(key, block.keys());
            throw refusal(line, brief(block.path()) + " has no key '" + brief(key) + "'" + hint);
        }
        if (value instanceof TomlTable table && block.takes(key + ".")) {
            for (Map.Entry<String, Object> each : table.entrySet()) {
                String source = each.getKey();
                block.entries()
                        .put(key + "." + source, entry(at + "." + brief(source), each.getValue(), line(table, source)));
            }
        } else if (value instanceof TomlArray array && key.equals("speed")) {
            String rates = array.toList().stream()
                    .map(rate -> entry(at, rate, line).text())
                    .collect(Collectors.joining(":"));
            block.entries().put(key, new Entry(rates, line, null));
        } else {
            block.entries().put(key, entry(at, value, line));
        }
    }

    private Entry entry(String at, Object value, int line) {
        if (value instanceof Double number) {
            return new Entry(number == Double.POSITIVE_INFINITY ? "inf" : Numbers.text(number), line, null);
        }
        if (value instanceof String || value instanceof Long) {
            return new Entry(value.toString(), line, null);
        }
        String advice = value instanceof TomlArray
                ? ", and not a list; join calls with seq(...) or all(...), and sweep with --set"
                : value instanceof TomlTable
                        ? "; only a station's service, calls and next may be a table by source"
                        : ", as in 8, \"20ms\" or \"exp(mean=1)\"";
        throw refusal(line, at + ": it takes a number or text" + advice);
    }

    /** The checked network, with each law made from its text by this function. */
    public Network network(Function<String, Distribution> laws) {
        return network(laws, List.of(), laws);
    }

    /** The checked network after some changes, whose laws may name files from another folder. */
    public Network network(
            Function<String, Distribution> laws, List<Change> changes, Function<String, Distribution> lawsOfChanges) {
        List<Block> changed = Changes.apply(blocks, changes);
        Meanings meanings = new Meanings(laws, lawsOfChanges);
        List<SourceModel> sources = new ArrayList<>();
        List<StationModel> stations = new ArrayList<>();
        for (Block block : changed) {
            try {
                if (block.isStation()) {
                    stations.add(meanings.station(block));
                } else {
                    sources.add(meanings.source(block));
                }
            } catch (BadArgument bad) {
                throw fault(block, bad.argument(), bad.reason());
            }
        }
        Network network = Network.of(sources, stations);
        try {
            network.validate();
        } catch (BadArgument bad) {
            throw located(changed, bad);
        }
        return network;
    }

    /** A refusal of the whole network, at the block whose path begins its key. */
    private RuntimeException located(List<Block> all, BadArgument bad) {
        String path = bad.argument() + ".";
        return all.stream()
                .filter(block -> path.startsWith(block.path() + "."))
                .max(Comparator.comparingInt(block -> block.name().length()))
                .map(block -> fault(
                        block,
                        bad.argument()
                                .substring(Math.min(
                                        block.path().length() + 1,
                                        bad.argument().length())),
                        bad.reason()))
                .orElseGet(() -> refusal(0, bad.argument() + ": " + bad.reason()));
    }

    private RuntimeException fault(Block block, String key, String reason) {
        Entry entry = culprit(block, key, reason);
        Change change = entry == null ? null : entry.change();
        if (change != null) {
            return new BadArgument("set", change.key() + ": " + reason);
        }
        return refusal(
                entry == null ? block.line() : entry.line(),
                brief(block.path()) + (key.isEmpty() ? "" : "." + brief(key)) + ": " + reason);
    }

    /** The key's entry. In a table by source it is the first that has the name which the reason quotes, if any has. */
    private static @Nullable Entry culprit(Block block, String key, String reason) {
        String[] pieces = reason.split("'", 3);
        String quoted = pieces.length == 3 ? pieces[1] : "";
        List<Map.Entry<String, Entry>> suspects = block.entries().entrySet().stream()
                .filter(each -> each.getKey().equals(key) || each.getKey().startsWith(key + "."))
                .toList();
        return suspects.stream()
                .filter(each -> each.getKey().equals(key + "." + quoted)
                        || (!reason.contains("no source")
                                && each.getValue().text().contains(quoted)))
                .findFirst()
                .or(() -> suspects.stream().findFirst())
                .map(Map.Entry::getValue)
                .orElse(null);
    }

    private BadInput refusal(int line, String cause) {
        return new BadInput(Table.printable(name + (line > 0 ? ", line " + line : "") + ": " + cause));
    }
}
