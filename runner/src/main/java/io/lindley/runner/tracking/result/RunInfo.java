package io.lindley.runner.tracking.result;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.input.text.TextFiles;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * What a recorded run stores beside JMH's own file. results/README.md describes the format.
 *
 * @param commit the full hash, or the version for a run from an archive
 * @param dirty whether the tree differed from the commit
 * @param flags those given to JMH; the JVM's are in JMH's file
 */
public record RunInfo(
        Instant started, String commit, boolean dirty, Machine machine, String profile, List<String> flags) {
    public static final String FILE = "lindley-run.json";
    public static final String JMH_FILE = "jmh.json";
    private static final int FORMAT_VERSION = 1;

    /** The folders of an absolute path, on Unix or Windows, at the start of an argument or of a value in it. */
    private static final Pattern FOLDERS = Pattern.compile("(?<=^|[=@:;,])(/|[A-Za-z]:\\\\)([^:;,=]*[/\\\\])?");

    public static RunInfo read(Path file, Consumer<String> warnings) {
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

    public ObjectNode json() {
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
    public String revision() {
        return (commit.matches("\\p{XDigit}{9,}") ? commit.substring(0, 8) : commit) + (dirty ? "-dirty" : "");
    }

    /** Copies JMH's file into a new folder under {@code results}, and returns that folder. */
    public Path save(Path jmhFile, Path results) throws IOException {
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
            Files.writeString(folder.resolve(JMH_FILE), withoutPaths(Files.readString(jmhFile)));
            Files.writeString(folder.resolve(FILE), json().toPrettyString() + "\n");
            return folder;
        }
    }

    /** JMH's text, with only the last name of each path in the JVM's command line. Paths often hold a user's name. */
    private static String withoutPaths(String jmhText) throws JsonProcessingException {
        Set<JsonNode> words = new LinkedHashSet<>();
        for (JsonNode entry : JmhJson.MAPPER.readTree(jmhText)) {
            words.add(entry.path("jvm"));
            entry.path("jvmArgs").forEach(words::add);
        }
        String text = jmhText;
        for (JsonNode word : words) {
            String shortened = FOLDERS.matcher(word.asText()).replaceAll("");
            if (!shortened.equals(word.asText())) {
                text = text.replace(word.toString(), JmhJson.MAPPER.writeValueAsString(shortened));
            }
        }
        return text;
    }
}
