package io.lindley.runner.input;

import io.lindley.base.text.Spelling;
import io.lindley.base.text.Units;
import io.lindley.distribution.Empirical;
import io.lindley.distribution.Laws;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.ColumnValues.Reading;
import io.lindley.runner.input.cell.Cells;
import io.lindley.runner.input.layout.TableOptions;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads the files of {@code empirical(...)}. */
public final class EmpiricalFiles implements Laws.DataSource {
    private static final List<String> KEYS = Stream.concat(
                    Stream.of("file", "column", "weights", "time-column", "size-column", "scale", "gaps"),
                    TableOptions.KEYS.stream())
            .toList();

    private final Path directory;
    private final Consumer<String> warnings;
    private final List<Path> filesRead = new ArrayList<>();

    /** Relative names resolve against the directory. The warnings say what was assumed or left out. */
    public EmpiricalFiles(Path directory, Consumer<String> warnings) {
        this.directory = directory;
        this.warnings = warnings;
    }

    @Override
    public double[] read(String file, Map<String, String> options) {
        TableOptions table = checked(options);
        boolean gaps = table.isTrue("gaps");
        String column = options.getOrDefault("column", options.get("time-column"));
        String sizes = options.get("size-column");
        if (sizes != null) {
            Trace trace = Trace.read(
                    locate(file), new Trace.Choice(column, null), new Trace.Choice(sizes, null), null, table, warnings);
            return gaps ? ColumnValues.gapsOf(trace, warnings).values() : trace.sizes();
        }
        Double scale = options.containsKey("scale") ? Units.time(options.get("scale")) : null;
        return ColumnValues.read(locate(file), column, gaps ? Reading.GAPS : Reading.VALUES, scale, table, warnings)
                .values();
    }

    @Override
    public Empirical histogram(String file, Map<String, String> options, String label) {
        TableOptions table = checked(options);
        if (table.isTrue("gaps") || options.containsKey("end-column")) {
            throw new BadInput("empirical takes weights with a column of values, and not with gaps or end-column");
        }
        return ColumnValues.histogram(
                locate(file), options.get("column"), options.getOrDefault("weights", ""), table, warnings, label);
    }

    private static TableOptions checked(Map<String, String> options) {
        for (String key : options.keySet()) {
            if (!KEYS.contains(key)) {
                throw new BadInput("empirical has no parameter '" + key + "'" + Spelling.hintOrList(key, KEYS));
            }
        }
        boolean hasEnds = options.containsKey("end-column");
        if (options.containsKey("time-column")
                && (options.containsKey("column") || !(hasEnds || options.containsKey("gaps")))) {
            throw new BadInput("empirical takes time-column in place of column, with end-column or gaps=true");
        }
        if (options.containsKey("size-column") && !hasEnds) {
            throw new BadInput("empirical takes size-column only with end-column; give column=NAME");
        }
        return TableOptions.ofLaw(options);
    }

    /** The files that laws have been read from. */
    public List<Path> filesRead() {
        return List.copyOf(filesRead);
    }

    private Path locate(String file) {
        Path path;
        try {
            // No shell expands a tilde inside empirical(...).
            path = file.startsWith("~/")
                    ? Path.of(System.getProperty("user.home"), file.substring(2))
                    : file.equals("-") ? Path.of(file) : directory.resolve(file);
        } catch (InvalidPathException e) {
            throw new BadInput(Cells.shown(file) + " cannot be a file's name: " + e.getReason());
        }
        if (file.equals("-") && filesRead.contains(path)) {
            throw new BadInput("standard input can be read only once; save it to a file to use it for two laws");
        }
        filesRead.add(path);
        return path;
    }
}
