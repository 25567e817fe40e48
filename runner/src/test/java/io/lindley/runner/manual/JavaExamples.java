package io.lindley.runner.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Compiles and runs the Java of a page. */
final class JavaExamples {
    private static final String IMPORTS = Stream.of(
                    "distribution", "engine", "model", "network", "random", "solve", "stats", "study")
            .map(name -> "import io.lindley." + name + ".*;")
            .collect(joining());
    private static final String END_OF_BLOCK = "<end of block>";

    private JavaExamples() {}

    /**
     * What each block prints. The blocks are statements of one method, so each may use the variables of those before. A
     * block with a {@code main} is instead a whole program, whose class is {@code Main}.
     */
    static List<String> run(List<String> blocks, Path scratch) throws IOException, ReflectiveOperationException {
        StringBuilder statements = new StringBuilder();
        for (String block : blocks) {
            if (block.contains("void main(")) {
                compile(block, scratch.resolve("Main.java"));
                statements.append("Main.main(args);");
            } else {
                statements.append(block);
            }
            statements.append("System.out.print(\"" + END_OF_BLOCK + "\");\n");
        }
        compile(
                IMPORTS + "public class Blocks { public static void main(String[] args) {\n" + statements + "}}",
                scratch.resolve("Blocks.java"));
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream console = System.out;
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {scratch.toUri().toURL()}, JavaExamples.class.getClassLoader())) {
            System.setOut(new PrintStream(printed, true, UTF_8));
            loader.loadClass("Blocks").getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        } finally {
            System.setOut(console);
        }
        return List.of(printed.toString(UTF_8).split(END_OF_BLOCK, -1));
    }

    private static void compile(String source, Path file) throws IOException {
        Files.writeString(file, source);
        String classPath = file.getParent() + File.pathSeparator + System.getProperty("java.class.path");
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, errors, errors, "-proc:none", "-encoding", "UTF-8", "-cp", classPath, file.toString());
        assertThat(status).as(errors.toString(UTF_8)).isZero();
    }
}
