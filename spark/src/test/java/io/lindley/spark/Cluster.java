package io.lindley.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A standalone master, its workers and a driver, each a process on loopback that writes NAME.out and NAME.err. */
final class Cluster implements AutoCloseable {
    private static final Path TARGET = Path.of("target").toAbsolutePath();
    private static final String SPARK_JARS = TARGET.resolve("jars") + File.separator + "*";
    private static final String DAEMON = "-Xmx256m -XX:TieredStopAtLevel=1 -Dspark.master.rest.enabled=false";
    private static final Pattern ADDRESS = Pattern.compile("Starting Spark master at (spark://\\S+)\\s");

    private final Path folder;
    private final Map<String, Process> processes = new LinkedHashMap<>();

    Cluster(Path folder) {
        this.folder = folder;
    }

    /** Returns the master's address. */
    String startMaster() throws Exception {
        start(
                "master",
                SPARK_JARS,
                DAEMON,
                "org.apache.spark.deploy.master.Master --host 127.0.0.1 --port 0 --webui-port 0");
        await(() -> log("master").contains("I have been elected leader"));
        Matcher address = ADDRESS.matcher(log("master"));
        assertThat(address.find()).isTrue();
        return address.group(1);
    }

    void startWorker(String name, String master) throws IOException {
        start(
                name,
                SPARK_JARS,
                DAEMON,
                "org.apache.spark.deploy.worker.Worker --host 127.0.0.1 --webui-port 0 --cores 1 --memory 1g --work-dir",
                folder.resolve(name),
                master);
    }

    /** Starts the packaged jar as the launcher does, with Spark's warnings on, and a jar of the user's to ship. */
    Process startDriver(Object... words) throws IOException {
        Path other = folder.resolve("other.jar");
        new JarOutputStream(Files.newOutputStream(other), new Manifest()).close();
        return start(
                "driver",
                TARGET.resolve("lindley-spark.jar") + File.pathSeparator + SPARK_JARS,
                Stream.concat(
                                Stream.of(
                                        Path.of("@src", "main", "launcher", "spark.options"),
                                        "-Dspark.jars=" + other,
                                        "-Dlindley.spark.log=warn io.lindley.runner.Main"),
                                Stream.of(words))
                        .toArray());
    }

    private Process start(String name, String classPath, Object... words) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder builder = new ProcessBuilder(java, "-Djava.io.tmpdir=" + folder, "-cp", classPath)
                .redirectOutput(folder.resolve(name + ".out").toFile())
                .redirectError(folder.resolve(name + ".err").toFile());
        builder.command().addAll(Commands.words(words));
        // A worker finds its executors' classes under SPARK_HOME/jars.
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        TARGET.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "JAVA_HOME",
                        System.getProperty("java.home")));
        Process process = builder.start();
        processes.put(name, process);
        return process;
    }

    String output(String name) throws IOException {
        return read(folder.resolve(name + ".out"));
    }

    String log(String name) throws IOException {
        return read(folder.resolve(name + ".err"));
    }

    private static String read(Path file) throws IOException {
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    }

    /** How many tasks the worker's first executor has finished. */
    long tasksDone(String worker) throws IOException {
        return executorLog(worker)
                .lines()
                .filter(line -> line.contains("Finished task"))
                .count();
    }

    /** The log of the worker's first executor, which begins with its command line. It is empty until that starts. */
    String executorLog(String worker) throws IOException {
        File[] applications = folder.resolve(worker).toFile().listFiles();
        if (applications == null || applications.length == 0) {
            return "";
        }
        for (String executor : List.of("0", "1")) {
            Path log = applications[0].toPath().resolve(executor).resolve("stderr");
            if (Files.exists(log)) {
                return read(log);
            }
        }
        return "";
    }

    /** Waits for the condition, and fails as soon as a process has ended that should not have. */
    void await(Callable<Boolean> condition) throws Exception {
        while (!condition.call()) {
            for (Map.Entry<String, Process> process : processes.entrySet()) {
                if (!process.getValue().isAlive()) {
                    throw new AssertionError(process.getKey() + " ended: " + log(process.getKey()));
                }
            }
            Thread.sleep(100);
        }
    }

    /** Kills a process with its children, as the loss of its machine would. */
    void kill(String name) {
        Process process = processes.remove(name);
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }

    @Override
    public void close() {
        List.copyOf(processes.keySet()).forEach(this::kill);
    }
}
