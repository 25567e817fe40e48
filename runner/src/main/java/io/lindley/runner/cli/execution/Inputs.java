package io.lindley.runner.cli.execution;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Laws;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.EmpiricalFiles;
import io.lindley.runner.input.Trace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads each law and each trace of a command once, so that all the jobs which name it share its data. */
public final class Inputs {
    private record Known(Object content, List<String> warnings) {}

    private final Path folder;
    private final Map<Object, Known> known = new HashMap<>();
    private final List<String> heard = new ArrayList<>();
    private final List<Path> traces = new ArrayList<>();
    private final EmpiricalFiles files;

    /** The names of files start from this folder. */
    public Inputs(Path folder) {
        this.folder = folder;
        files = new EmpiricalFiles(folder, heard::add);
    }

    /** The law of this text. Every caller is told what was assumed or left out when its file was read. */
    public Distribution law(String text, Consumer<String> warnings) {
        return (Distribution) once(text, () -> Laws.parse(text, files), warnings);
    }

    /**
     * The trace in a file.
     *
     * @param reading the values of the flags that say how to read it
     * @param reader reads it from where it is, and warns
     */
    public Trace trace(
            Path file, List<?> reading, BiFunction<Path, Consumer<String>, Trace> reader, Consumer<String> warnings) {
        Supplier<Object> read = () -> {
            Path path = locate(file);
            if (path.toString().equals("-") && filesRead().contains(path)) {
                throw new BadInput("standard input can be read only once; save it to a file");
            }
            traces.add(path);
            return reader.apply(path, heard::add);
        };
        return (Trace) once(List.of(file, reading), read, warnings);
    }

    /** Where a name that a job gives leads. */
    public Path locate(Path file) {
        return file.toString().equals("-") ? file : folder.resolve(file);
    }

    public synchronized List<Path> filesRead() {
        return Stream.concat(files.filesRead().stream(), traces.stream()).toList();
    }

    private synchronized Object once(Object key, Supplier<Object> reader, Consumer<String> warnings) {
        Known found = known.computeIfAbsent(key, absent -> {
            heard.clear();
            return new Known(reader.get(), List.copyOf(heard));
        });
        found.warnings().forEach(warnings);
        return found.content();
    }
}
