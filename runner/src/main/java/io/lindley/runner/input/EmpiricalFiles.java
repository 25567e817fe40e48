package io.lindley.runner.input;

import io.lindley.base.text.Numbers;
import io.lindley.base.text.Spelling;
import io.lindley.distribution.Laws;
import io.lindley.runner.error.BadInput;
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
    private final Path directory;
    private final Consumer<String> warnings;
    private final List<Path> filesRead = new ArrayList<>();
    private boolean standardInputUsed;

    /** Relative names resolve against the directory. The warnings say what was assumed or left out. */
    public EmpiricalFiles(Path directory, Consumer<String> warnings) {
        this.directory = directory;
        this.warnings = warnings;
    }

    @Override
    public double[] read(String file, Map<String, String> options) {
        List<String> keys = Stream.concat(
                        Stream.of("file", "column", "time-column", "scale", "gaps"), TableOptions.KEYS.stream())
                .toList();
        for (String key : options.keySet()) {
            if (!keys.contains(key)) {
                throw new BadInput("empirical has no parameter '" + key + "'" + Spelling.hintOrList(key, keys));
            }
        }
        if (options.containsKey("time-column")
                && (options.containsKey("column")
                        || !(options.containsKey("end-column") || options.containsKey("gaps")))) {
            throw new BadInput("empirical takes time-column in place of column, with end-column or gaps=true");
        }
        TableOptions table = TableOptions.ofLaw(options);
        String scale = options.get("scale");
        Path path = locate(file);
        filesRead.add(path);
        return ColumnValues.read(
                        path,
                        options.getOrDefault("column", options.get("time-column")),
                        table.isTrue("gaps") ? ColumnValues.Reading.GAPS : ColumnValues.Reading.VALUES,
                        scale == null ? null : Numbers.parse(scale),
                        table,
                        warnings)
                .values();
    }

    /** The files that laws have been read from. */
    public List<Path> filesRead() {
        return List.copyOf(filesRead);
    }

    private Path locate(String file) {
        if (file.equals("-")) {
            if (standardInputUsed) {
                throw new BadInput("standard input can be read only once; save it to a file to use it for two laws");
            }
            standardInputUsed = true;
            return Path.of(file);
        }
        try {
            // No shell expands a tilde inside empirical(...).
            return file.startsWith("~/")
                    ? Path.of(System.getProperty("user.home"), file.substring(2))
                    : directory.resolve(file);
        } catch (InvalidPathException e) {
            throw new BadInput(Cells.shown(file) + " cannot be a file's name: " + e.getReason());
        }
    }
}
