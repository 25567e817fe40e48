package io.lindley.runner;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RunnerArchitectureTest {
    /** A package uses only those on its own line and the lines before. Two dots take in the packages below. */
    private static final List<String> LAYERS = List.of(
            ".error",
            ".output..",
            ".cli.options",
            ".input.. .html.. .checkpoint",
            ".network",
            ".cli.execution",
            ".cli.solving",
            ".cli.sweep",
            ".cli.question",
            ".describe.. .spans .trace.. .verify.. .tracking..",
            ".jobs..",
            ".cli",
            "");

    private static final JavaClasses RUNNER = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.lindley.runner");

    private static String[] packages(List<String> layers) {
        return layers.stream()
                .flatMap(layer -> Stream.of(layer.split(" ", -1)))
                .map(name -> "io.lindley.runner" + name)
                .toArray(String[]::new);
    }

    @Test
    void aPackageUsesNoLaterLayer() {
        classes().should().resideInAnyPackage(packages(LAYERS)).check(RUNNER);
        for (int layer = 1; layer < LAYERS.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.subList(0, layer)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(List.of(LAYERS.get(layer))))
                    .check(RUNNER);
        }
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("io.lindley.(**)").should().beFreeOfCycles().check(RUNNER);
    }

    @Test
    void commandsPrintOnlyThroughTheWritersThatTheyAreGiven() {
        noClasses().should(GeneralCodingRules.ACCESS_STANDARD_STREAMS).check(RUNNER);
    }
}
