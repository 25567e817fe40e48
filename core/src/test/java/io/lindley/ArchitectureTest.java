package io.lindley;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.AccessTarget;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** A package uses only those on its own line and the lines before. Two dots take in the packages below. */
    private static final List<String> LAYERS = List.of(
            "base base.text base.errors",
            "base.vector.. base.numeric stats",
            "random",
            "distribution",
            "model",
            "network",
            "engine internal.gate",
            "internal.theory..",
            "internal.simulate.event internal.simulate.kernel..",
            "internal.simulate.measure",
            "internal.simulate.drive",
            "internal.simulate.lanes..",
            "internal.simulate.plan internal.simulate",
            "internal.estimate.bigjobs",
            "internal.estimate.rows",
            "internal.estimate.rare.. internal.estimate",
            "study",
            "solve");

    /** The formulas, the rare-event methods and the lane kernels that are right for only some models. */
    private static final String GATED =
            "io\\.lindley\\.internal\\.(simulate\\.lanes|theory\\.[a-z]+|estimate\\.rare\\.(tilting|ladder|conditional|splitting\\.walk))\\..*";

    private static final JavaClasses CORE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.lindley");

    private static String[] packages(List<String> layers) {
        return layers.stream()
                .flatMap(layer -> Stream.of(layer.split(" ", -1)))
                .map(name -> "io.lindley." + name)
                .toArray(String[]::new);
    }

    @Test
    void aPackageUsesNoLaterLayer() {
        classes().should().resideInAnyPackage(packages(LAYERS)).check(CORE);
        for (int layer = 1; layer < LAYERS.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.subList(0, layer)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(List.of(LAYERS.get(layer))))
                    .check(CORE);
        }
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("io.lindley.(**)").should().beFreeOfCycles().check(CORE);
    }

    /** They are handed a type from the package gate instead, which only the models that they are right for supply. */
    @Test
    void noModelIsHandedToAFormulaOrAShortcutPastTheGate() {
        noClasses()
                .that()
                .haveNameNotMatching(GATED)
                .should()
                .accessTargetWhere(
                        DescribedPredicate.describe("gated code takes a model", ArchitectureTest::passesAModel))
                .check(CORE);
    }

    private static boolean passesAModel(JavaAccess<?> access) {
        return access.getTargetOwner().getName().matches(GATED)
                && access.getTarget() instanceof AccessTarget.CodeUnitAccessTarget target
                && target.getRawParameterTypes().stream().anyMatch(type -> type.isEquivalentTo(QueueModel.class));
    }

    @Test
    void onlyTheStationAndTheGateTellDisciplinesByTheirKind() {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(List.of("model internal.simulate.event internal.gate")))
                .should()
                .callMethod(Discipline.class, "kind")
                .check(CORE);
    }

    @Test
    void rareEventsNeverAskForSinglePrecision() {
        noClasses()
                .that()
                .resideInAPackage("..rare..")
                .should()
                .accessTargetWhere(DescribedPredicate.describe(
                        "it may draw in single precision",
                        access -> access.getTarget()
                                .getFullName()
                                .matches(".*\\.(Variates\\.forQueue|Traffic\\.of)\\(.*")))
                .check(CORE);
    }

    @Test
    void simulatorsKnowNothingOfEstimates() {
        noClasses()
                .that()
                .resideInAnyPackage("..simulate..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(List.of("engine stats internal.estimate.. internal.theory..")))
                .check(CORE);
    }

    @Test
    void onlyVectorKernelsTouchTheIncubatorAndNothingElseTouchesThem() {
        String vectorKernel = "io\\.lindley\\.(base\\.vector|internal\\.simulate\\.kernel)\\.([a-z]+\\.)?Vector.*";
        noClasses()
                .that()
                .haveNameNotMatching(vectorKernel)
                .should()
                .dependOnClassesThat()
                .haveNameMatching("jdk\\.incubator\\..*|" + vectorKernel)
                .check(CORE);
    }

    @Test
    void exactValuesUseNeitherRandomnessNorSimulators() {
        noClasses()
                .that()
                .resideInAPackage("..theory..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(List.of("random internal.simulate.. internal.estimate..")))
                .check(CORE);
    }

    @Test
    void corePrintsNothingAndReadsNoFiles() {
        GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(CORE);
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.nio\\.file\\..*|java\\.io\\.File.*")
                .check(CORE);
    }

    @Test
    void noFunctionVariesWithTheJdkOrTheProcessor() {
        noClasses()
                .should()
                .callMethodWhere(DescribedPredicate.describe("an inexact function of Math", ArchitectureTest::varies))
                .check(CORE);
    }

    private static boolean varies(JavaMethodCall call) {
        return call.getTargetOwner().isEquivalentTo(Math.class)
                && call.getName().matches("exp|expm1|log|log10|log1p|pow|cbrt|hypot|a?(sin|cos|tan)[h2]?|random");
    }
}
