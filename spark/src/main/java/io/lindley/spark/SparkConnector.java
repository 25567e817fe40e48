package io.lindley.spark;

import io.lindley.base.errors.BadArgument;
import io.lindley.runner.cli.execution.Machines;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.ExternalClusterManager;
import org.apache.spark.serializer.JavaSerializer;

/** Starts a Spark driver. Settings that the user gives as {@code spark.*} system properties come before its own,
 * but for two that would only harm it.
 */
public final class SparkConnector implements Machines.Connector {
    private static final Pattern LOCAL = Pattern.compile("local(\\[(\\*|[1-9]\\d{0,3})(\\s*,\\s*\\d{1,4})?])?");
    private static final Pattern ON_THIS_MACHINE = Pattern.compile("local.*|spark://(localhost|127\\.[\\d.]+):\\d+");
    private static final String STANDALONE = "spark://";
    private static final String LOOPBACK = "127.0.0.1";
    private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";
    private static final String VECTOR_MODULE = "--add-modules=jdk.incubator.vector";
    private static final int CONNECT_MILLIS = 5000;

    @Override
    public Machines connect(String master, Consumer<String> notes) {
        if (master.startsWith(STANDALONE)) {
            requireReachable(master);
        } else if (master.equals("yarn") || master.startsWith("k8s://")) {
            requireClusterManager(master);
        } else if (!LOCAL.matcher(master).matches()) {
            throw new BadArgument(
                    "spark",
                    "'" + master + "' is no Spark master; write \"local[2]\", \"local[*]\" or spark://host:7077");
        }
        JavaSparkContext context;
        try {
            context = new JavaSparkContext(settings(master));
        } catch (Exception failure) {
            // Scala throws checked exceptions without declaring them.
            throw new IllegalStateException(
                    "--spark: Spark did not start: " + SparkMachines.firstLine(failure), failure);
        }
        try {
            shipOwnJar(context);
            return new SparkMachines(context, notes);
        } catch (RuntimeException failure) {
            context.close();
            throw failure;
        }
    }

    static SparkConf settings(String master) {
        SparkConf settings = new SparkConf()
                .setMaster(master)
                .setIfMissing("spark.app.name", "lindley")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                // The driver would otherwise keep a thousand finished jobs for a page that is not shown.
                .setIfMissing("spark.ui.retainedJobs", "100")
                .setIfMissing("spark.ui.retainedStages", "100")
                // Tallies are records, which Kryo cannot read, and they are too small to gain from it.
                .set("spark.serializer", JavaSerializer.class.getName())
                // Without this setting, the default parallelism is the number of cores, by which tasks are sized.
                .remove("spark.default.parallelism");
        // Spark 4 gives its executors the vector module, but Spark 3 does not.
        settings.set(EXECUTOR_OPTIONS, (VECTOR_MODULE + " " + settings.get(EXECUTOR_OPTIONS, "")).strip());
        if (ON_THIS_MACHINE.matcher(master).matches()) {
            settings.setIfMissing("spark.driver.host", LOOPBACK).setIfMissing("spark.driver.bindAddress", LOOPBACK);
        }
        return settings;
    }

    /** Sends lindley to the executors beside any jars of the user's, unless spark-submit has done so. */
    private static void shipOwnJar(JavaSparkContext context) {
        for (String jar : JavaSparkContext.jarOfClass(SparkConnector.class)) {
            String name = jar.substring(jar.lastIndexOf('/'));
            if (!context.isLocal() && context.jars().stream().noneMatch(other -> other.endsWith(name))) {
                context.addJar("file:" + jar);
            }
        }
    }

    /** Spark's support for YARN and Kubernetes is in jars that only its full distribution has. */
    private static void requireClusterManager(String master) {
        if (ServiceLoader.load(ExternalClusterManager.class).stream()
                .noneMatch(manager -> manager.get().canCreate(master))) {
            throw new BadArgument(
                    "spark",
                    "this copy of Spark has no jars for " + master
                            + "; give lindley-spark.jar to the cluster's own spark-submit");
        }
    }

    /** Spark itself tries for a minute, and then gives no cause. */
    private static void requireReachable(String master) {
        String cause = "";
        for (String address : master.substring(STANDALONE.length()).split(",", -1)) {
            try (Socket socket = new Socket()) {
                URI uri = URI.create(STANDALONE + address);
                socket.connect(new InetSocketAddress(uri.getHost(), uri.getPort()), CONNECT_MILLIS);
                return;
            } catch (IllegalArgumentException malformed) {
                throw new BadArgument("spark", "'" + master + "' needs a host and a port, as in spark://host:7077");
            } catch (IOException unreachable) {
                cause = unreachable.getMessage();
            }
        }
        throw new BadArgument("spark", "no master answers at " + master + ": " + cause);
    }
}
