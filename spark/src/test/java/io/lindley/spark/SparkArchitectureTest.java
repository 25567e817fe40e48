package io.lindley.spark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class SparkArchitectureTest {
    /** So a new question or model runs on Spark with no change here. */
    @Test
    void theBackendKnowsNothingOfQueues() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("io\\.lindley\\.(distribution|model|study|solve|internal)\\..*")
                .check(new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .importPackages("io.lindley.spark"));
    }
}
