package io.lindley.runner.trace;

import io.lindley.runner.cli.execution.JobOutcome;
import io.lindley.runner.cli.options.Overwrites;
import io.lindley.runner.cli.sweep.JobResults;
import io.lindley.runner.cli.sweep.PlannedJob;
import io.lindley.runner.output.Json;
import io.lindley.runner.output.SafeFile;
import io.lindley.runner.output.Table;
import io.lindley.runner.output.Words;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The CSV file of {@code --departures}: a row for each job of each replay that names the file. */
public final class DeparturesFile {
    private static final String FLAG = "departures";

    /** One replay, and the swept keys that tell it from the others in its file. */
    private record Part(Map<String, String> keys, ReplayTask task) {}

    private DeparturesFile() {}

    /** The files that these jobs name. It refuses one that cannot be written. */
    public static List<Overwrites.Written> checked(List<PlannedJob> jobs) {
        List<Path> files = jobs.stream()
                .flatMap(job -> Stream.ofNullable(job.task() instanceof TraceTask task ? task.departures() : null))
                .distinct()
                .toList();
        files.forEach(file -> SafeFile.requireWritable(FLAG, file));
        return files.stream().map(file -> new Overwrites.Written(FLAG, file)).toList();
    }

    /** Writes the files, unless a job failed or was not started, which would leave them incomplete. */
    public static void writeAll(JobResults results) throws IOException {
        Map<Path, List<Part>> files = new LinkedHashMap<>();
        results.forEachResult((job, result) -> ReplayResult.behind(result).ifPresent(replay -> {
            Map<String, String> keys = new LinkedHashMap<>(job.name().isEmpty() ? Map.of() : Map.of("job", job.name()));
            keys.putAll(job.point());
            Path file = replay.task().departures();
            if (file != null) {
                files.computeIfAbsent(file, first -> new ArrayList<>()).add(new Part(keys, replay.task()));
            }
        }));
        for (int i = 0; i < results.jobs().size(); i++) {
            if (results.jobs().get(i).task() instanceof TraceTask task
                    && !(results.outcomes().get(i) instanceof JobOutcome.Reported)) {
                files.remove(task.departures());
            }
        }
        for (Map.Entry<Path, List<Part>> file : files.entrySet()) {
            try {
                SafeFile.writeText(file.getKey(), csv -> write(file.getValue(), csv));
            } catch (IOException failure) {
                throw new IOException("--" + FLAG + ": " + failure.getMessage(), failure);
            }
        }
    }

    private static void write(List<Part> parts, Writer csv) throws IOException {
        boolean classes =
                parts.stream().anyMatch(part -> !part.task.trace().classNames().isEmpty());
        boolean fates = parts.stream().anyMatch(part -> part.task.figures().losses());
        List<String> keys = parts.stream()
                .flatMap(part -> part.keys.keySet().stream())
                .distinct()
                .toList();
        csv.write("row,arrival,size,departure" + (classes ? ",class" : "") + (fates ? ",outcome" : "") + lineEnd(keys));
        for (Part part : parts) {
            Replay replay = part.task.replay();
            GivenJobs jobs = replay.jobs;
            String end = lineEnd(
                    keys.stream().map(key -> part.keys.getOrDefault(key, "")).toList());
            for (int job = 0; job < jobs.count(); job++) {
                csv.write(part.task.trace().rows()[job] + "," + Json.digits(jobs.arrivals[job]) + ","
                        + Json.digits(jobs.size(job)) + "," + Json.digits(replay.departure(job))
                        + (classes ? "," + (jobs.classOf(job) + 1) : "")
                        + (fates ? "," + Words.of(replay.fate(job)) : "") + end);
            }
        }
    }

    private static String lineEnd(List<String> cells) {
        return cells.isEmpty() ? "\n" : "," + new Table(cells, List.of()).csv();
    }
}
