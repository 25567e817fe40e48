package io.lindley.runner.cli.execution;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Laws;
import io.lindley.runner.input.EmpiricalFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads each law of a command once, so that all the jobs which name it share its data and its tables. */
public final class SharedLaws {
    private record Known(Distribution law, List<String> warnings) {}

    private final Map<String, Known> known = new HashMap<>();
    private final List<String> heard = new ArrayList<>();
    private final EmpiricalFiles files;

    /** The names of data files start from this folder. */
    public SharedLaws(Path folder) {
        files = new EmpiricalFiles(folder, heard::add);
    }

    /** The law of this text. Every caller is told what was assumed or left out when its file was read. */
    public Distribution law(String text, Consumer<String> warnings) {
        Known found = known.computeIfAbsent(text, this::read);
        found.warnings().forEach(warnings);
        return found.law();
    }

    /** The files that laws have been read from. */
    public List<Path> filesRead() {
        return files.filesRead();
    }

    private Known read(String text) {
        heard.clear();
        Distribution law = Laws.parse(text, files);
        return new Known(law, List.copyOf(heard));
    }
}
