package io.lindley;

import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.engine.Engine;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.File;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The library on the module path. */
class ModuleTest {
    private static final String PROGRAM = """
            import io.lindley.distribution.*;
            import io.lindley.engine.*;
            import io.lindley.model.*;
            import io.lindley.study.*;

            class Program {
                public static void main(String[] args) {
                    var study = Transient.of(QueueModel.poisson(0.5, Lognormal.withMean(1, 1))).times(5);
                    Report report = Engine.local().kernels(KernelChoice.valueOf(args[0])).run(study, Budget.replications(100));
                    System.out.println(report.kernels() + " in " + Engine.class.getModule() + ": " + report.estimates());
                }
            }
            """;

    private static Path home(Class<?> type) throws Exception {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }

    @Test
    void itExportsEveryPackageButTheInternalOnes() throws Exception {
        ModuleDescriptor module = ModuleFinder.of(home(Engine.class))
                .find("io.lindley")
                .orElseThrow()
                .descriptor();
        assertThat(module.exports())
                .map(ModuleDescriptor.Exports::source)
                .containsExactlyInAnyOrderElementsOf(module.packages().stream()
                        .filter(name -> !name.startsWith("io.lindley.internal") && !name.startsWith("io.lindley.base"))
                        .toList());
    }

    @Test
    void itRunsWithAndWithoutTheVectorModule(@TempDir Path folder) throws Exception {
        Path program = Files.writeString(folder.resolve("Program.java"), PROGRAM);
        String scalar = run(program, "io.lindley", "SCALAR");
        assertThat(scalar).startsWith("SCALAR in module io.lindley: ").contains("exact");
        assertThat(run(program, "io.lindley,jdk.incubator.vector", "VECTOR"))
                .contains(scalar.replace("SCALAR", "VECTOR"));
    }

    private static String run(Path program, String modules, String kernels) throws Exception {
        StringJoiner path = new StringJoiner(File.pathSeparator);
        for (Class<?> type : List.of(
                Engine.class, Complex.class, DoubleArrayList.class, UniformRandomProvider.class, Nullable.class)) {
            path.add(home(type).toString());
        }
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java, "-p", path.toString(), "--add-modules", modules, program.toString(), kernels)
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
