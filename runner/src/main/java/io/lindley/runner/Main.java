package io.lindley.runner;

import io.lindley.base.vector.Kernels;
import io.lindley.runner.cli.Cli;
import io.lindley.runner.output.ProgressLine;
import io.lindley.runner.output.StandardOutput;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** The {@code lindley} command. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        Kernels.loadModuleBy(Main::loadVectorModule);
        System.getProperties().putIfAbsent(ProgressLine.TERMINAL, "false");
        int status = Cli.run(args, writer(new StandardOutput()), writer(new FileOutputStream(FileDescriptor.err)));
        // YARN marks a driver that calls exit as failed, even with status 0.
        if (status != 0) {
            System.exit(status);
        }
    }

    private static PrintWriter writer(OutputStream stream) {
        return new PrintWriter(new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8)), true);
    }

    /**
     * Adds the vector module as the JDK's own launcher adds that of an agent; the jar's manifest opens the way. Unlike
     * {@code --add-modules}, this prints no warning and keeps the JDK's archived modules, which start faster.
     */
    private static void loadVectorModule() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException | RuntimeException closed) {
            // The kernels then find no module, and the report names the flag that adds it.
            Kernels.loadModuleBy(null);
        }
    }
}
