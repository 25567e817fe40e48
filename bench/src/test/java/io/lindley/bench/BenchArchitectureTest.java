package io.lindley.bench;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class BenchArchitectureTest {
    /** A baseline that borrowed the library's samplers or stations would not be the loop that a user writes. */
    @Test
    void thePlainLoopsUseNothingOfTheLibrary() {
        noClasses()
                .that()
                .haveNameMatching(".*Loops(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("io\\.lindley\\.(?!bench\\.).*")
                .check(new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .withImportOption(location -> !location.contains("jmh_generated"))
                        .importPackages("io.lindley.bench"));
    }
}
