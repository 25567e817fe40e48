package io.lindley.runner.tracking;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.TextFiles;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * What a recorded run stores beside JMH's own file. results/README.md describes the format.
 *
 * @param dirty whether the tree differed from the commit
 * @param flags those given to JMH; the JVM's are in JMH's file
 */
record RunInfo(Instant started, String commit, boolean dirty, Machine machine, String profile, List<String> flags) {
    static final String FILE = "lindley-run.json";
    static final String JMH_FILE = "jmh.json";
    private static final int FORMAT_VERSION = 1;

    static RunInfo read(Path file, Consumer<String> warnings) {
        String text = TextFiles.read(file, warnings);
        try {
            JsonNode json = JmhJson.MAPPER.readTree(text);
            int version = field(json, "format_version", file).asInt();
            if (version != FORMAT_VERSION) {
                throw new BadInput(
                        file + " has format version " + version + ", and this lindley reads version " + FORMAT_VERSION);
            }
            var machine = new Machine(
                    field(json, "cpu", file).asText(),
                    field(json, "cores", file).asInt(),
                    field(json, "vector_bits", file).asInt(),
                    field(json, "system", file).asText(),
                    field(json, "jdk", file).asText());
            return new RunInfo(
                    Instant.parse(field(json, "started", file).asText()),
                    field(json, "commit", file).asText(),
                    field(json, "dirty", file).asBoolean(),
                    machine,
                    field(json, "profile", file).asText(),
                    json.path("jmh_flags").valueStream().map(JsonNode::asText).toList());
        } catch (JsonProcessingException e) {
            throw JmhJson.malformed(file.toString(), text, e);
        } catch (DateTimeParseException e) {
            throw new BadInput(file + ": \"started\" is not a time such as 2026-01-31T12:00:00Z");
        }
    }

    private static JsonNode field(JsonNode json, String name, Path file) {
        if (!json.hasNonNull(name)) {
            throw new BadInput(file + " does not describe a recorded run: it has no \"" + name + "\"");
        }
        return json.get(name);
    }

    ObjectNode json() {
        ObjectNode json = JmhJson.MAPPER
                .createObjectNode()
                .put("format_version", FORMAT_VERSION)
                .put("started", started.toString())
                .put("commit", commit)
                .put("dirty", dirty)
                .put("cpu", machine.cpu())
                .put("cores", machine.cores())
                .put("vector_bits", machine.vectorBits())
                .put("system", machine.system())
                .put("jdk", machine.jdk())
                .put("profile", profile);
        flags.forEach(json.putArray("jmh_flags")::add);
        return json;
    }

    /** The short form of the commit, marked as git marks it if the tree was dirty. */
    String revision() {
        return commit.substring(0, Math.min(commit.length(), 8)) + (dirty ? "-dirty" : "");
    }

    /** Copies JMH's file into a new folder under {@code results}, and returns that folder. */
    Path save(Path jmhFile, Path results) throws IOException {
        Files.createDirectories(results);
        String name = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HHmmss'Z'", Locale.ROOT)
                        .withZone(ZoneOffset.UTC)
                        .format(started)
                + "-" + revision();
        for (int attempt = 1; ; attempt++) {
            Path folder = results.resolve(attempt == 1 ? name : name + "-" + attempt);
            try {
                Files.createDirectory(folder);
            } catch (FileAlreadyExistsException taken) {
                continue;
            }
            Files.copy(jmhFile, folder.resolve(JMH_FILE));
            Files.writeString(folder.resolve(FILE), json().toPrettyString() + "\n");
            return folder;
        }
    }
}
