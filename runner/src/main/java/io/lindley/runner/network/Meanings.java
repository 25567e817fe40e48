package io.lindley.runner.network;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Spelling;
import io.lindley.base.text.Units;
import io.lindley.distribution.Deterministic;
import io.lindley.distribution.Distribution;
import io.lindley.model.ArrivalProcess;
import io.lindley.model.Batch;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import io.lindley.runner.cli.options.ModelOptions;
import io.lindley.runner.cli.options.StationOptions;
import io.lindley.runner.cli.options.Values;
import io.lindley.runner.network.Block.Entry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes sources and stations from their text. A refusal is a {@link BadArgument} that names the key within the block. */
final class Meanings {
    private static final List<String> WHEN_FULL = List.of("lose", "block");

    private final Function<String, Distribution> lawsOfFile;
    private final Function<String, Distribution> lawsOfChanges;
    private final Function<Map<String, String>, StationOptions> flags = StationOptions.reader();

    Meanings(Function<String, Distribution> lawsOfFile, Function<String, Distribution> lawsOfChanges) {
        this.lawsOfFile = lawsOfFile;
        this.lawsOfChanges = lawsOfChanges;
    }

    SourceModel source(Block block) {
        if (block.entries().containsKey("rate") && block.entries().containsKey("arrivals")) {
            throw new BadArgument("rate", "it sets the arrivals, and so does arrivals; give one of the two");
        }
        SourceModel source = Values.named("", () -> Network.source(block.name()));
        for (Map.Entry<String, Entry> each : block.entries().entrySet()) {
            SourceModel before = source;
            source = Values.named(each.getKey(), () -> with(before, each.getKey(), each.getValue()));
        }
        return source;
    }

    private SourceModel with(SourceModel source, String key, Entry entry) {
        String text = entry.text().strip();
        if (key.equals("arrivals") && isNumber(text)) {
            throw new BadArgument(
                    key,
                    "a number could be a rate or a gap; give rate for Poisson arrivals, or \"det(value=...)\" for a fixed gap");
        }
        return switch (key) {
            case "arrivals" -> source.arrivals(ArrivalProcess.parse(text, laws(entry)));
            case "rate" -> source.arrivals(ModelOptions.poissonGaps(key, text));
            case "batch" -> source.batch(Batch.parse(isNumber(text) ? "det(value=" + text + ")" : text));
            case "users" -> source.users(Values.integer(key, text));
            case "think" -> source.think(laws(entry).apply(text));
            default -> source.calls(Calls.parse(text, laws(entry)));
        };
    }

    StationModel station(Block block) {
        Map<String, Entry> entries = block.entries();
        Map<String, String> texts = new HashMap<>();
        entries.forEach((key, entry) -> texts.put(key, entry.text()));
        StationOptions options = flags.apply(texts);
        StationModel station = Values.named(
                "",
                () -> Network.station(block.name())
                        .facility(
                                options.facility(text -> laws(entries.get(text.equals(texts.get("up")) ? "up" : "down"))
                                        .apply(text))));
        station = options.patience(laws(entries.get("patience")))
                .map(station::patience)
                .orElse(station);
        for (Map.Entry<String, Entry> each : entries.entrySet()) {
            StationModel before = station;
            station = Values.named(each.getKey(), () -> with(before, each.getKey(), each.getValue()));
        }
        return station;
    }

    private StationModel with(StationModel station, String key, Entry entry) {
        String[] parts = key.split("\\.", 2);
        String source = parts.length > 1 ? parts[1] : null;
        String text = entry.text().strip();
        return switch (parts[0]) {
            case "service" -> {
                Distribution law = laws(entry).apply(text);
                yield source == null ? station.service(law) : station.service(source, law);
            }
            case "calls" -> {
                Calls calls = Calls.parse(text, laws(entry));
                yield source == null ? station.calls(calls) : station.calls(source, calls);
            }
            case "next" -> {
                Calls next = Calls.parse(text, laws(entry));
                yield source == null ? station.next(next) : station.next(source, next);
            }
            case "when-full" -> {
                if (!WHEN_FULL.contains(text)) {
                    throw new BadArgument(key, "'" + text + "' is unknown" + Spelling.hintOrList(text, WHEN_FULL));
                }
                yield text.equals("block") ? station.blockWhenFull() : station;
            }
            default -> station;
        };
    }

    /** Reads an entry's laws, where a number is a fixed time. */
    private Function<String, Distribution> laws(@Nullable Entry entry) {
        Function<String, Distribution> laws = entry == null || entry.change() == null ? lawsOfFile : lawsOfChanges;
        return text -> isNumber(text) ? Deterministic.of(Units.time(text)) : laws.apply(text);
    }

    private static boolean isNumber(String text) {
        return !text.isBlank() && "+-.0123456789".indexOf(text.strip().charAt(0)) >= 0;
    }
}
