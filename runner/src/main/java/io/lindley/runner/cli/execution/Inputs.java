package io.lindley.runner.cli.execution;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Laws;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.EmpiricalFiles;
import io.lindley.runner.input.Trace;
import io.lindley.runner.input.text.TextFiles;
import io.lindley.runner.network.NetworkFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads each law, trace and network of a command once, so that all the jobs which name it share its data. */
public final class Inputs {
    private record Known(Object content, List<String> warnings) {}

    private final Path folder;
    private final Map<Object, Known> known = new HashMap<>();
    private final List<String> heard = new ArrayList<>();
    private final List<Path> claimed = new ArrayList<>();
    private final Map<Path, Inputs> elsewhere = new HashMap<>();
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
        return (Trace) once(List.of(file, reading), () -> reader.apply(claim(file), heard::add), warnings);
    }

    /** The network file of this name. */
    public NetworkFile network(Path file, Consumer<String> warnings) {
        return (NetworkFile) once(file, () -> NetworkFile.read(claim(file), heard::add), warnings);
    }

    /** The inputs that a file names, whose paths start from its own folder. */
    public synchronized Inputs namedIn(Path file) {
        return elsewhere.computeIfAbsent(locate(file).resolveSibling(""), Inputs::new);
    }

    private Path claim(Path file) {
        Path path = locate(file);
        if (TextFiles.isStandardInput(path) && filesRead().contains(path)) {
            throw new BadInput("standard input can be read only once; save it to a file");
        }
        claimed.add(path);
        return path;
    }

    /** Where a name that a job gives leads. */
    public Path locate(Path file) {
        return file.toString().equals("-") ? file : folder.resolve(file);
    }

    public synchronized List<Path> filesRead() {
        return Stream.concat(
                        Stream.of(files.filesRead(), claimed),
                        elsewhere.values().stream().map(Inputs::filesRead))
                .flatMap(List::stream)
                .toList();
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
