package chaoslab.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(place -> !place.contains("-tests.jar"))
            .importPackages("chaoslab");

    @Test
    void eachModuleUsesOnlyThoseBeforeItAndItsOwnLibraries() {
        List<String> allowed = new ArrayList<>(List.of("java..", "org.jspecify.."));
        for (String module : List.of(
                "core org.apache.commons.math3 org.jtransforms",
                "protocol jdk.incubator.vector com.sun.management",
                "instruments com.fazecast com.sun.jna ch.randelshofer io.jhdf",
                "calibration")) {
            String[] names = ("chaoslab." + module).split(" ", -1);
            Stream.of(names).forEach(name -> allowed.add(name + ".."));
            classes()
                    .that()
                    .resideInAPackage(names[0] + "..")
                    .should()
                    .onlyDependOnClassesThat()
                    .resideInAnyPackage(allowed.toArray(String[]::new))
                    .check(PRODUCT);
        }
    }

    @Test
    void onlyTheWindowUsesJavaFx() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..gui")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("javafx..", "atlantafx..")
                .check(PRODUCT);
    }

    @Test
    void packagesFormNoCycles() {
        slices().matching("chaoslab.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theMathematicsTouchesNoFilePortOrWindow() {
        noClasses()
                .that()
                .resideInAPackage("chaoslab.core..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.net..", "java.awt..")
                .check(PRODUCT);
    }

    @Test
    void driversAndCalibrationKnowNothingOfTheVirtualBench() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "chaoslab.instruments.internal.scope",
                        "chaoslab.instruments.internal.generator",
                        "chaoslab.instruments.internal.board",
                        "chaoslab.calibration..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..virtual..")
                .check(PRODUCT);
    }

    @Test
    void virtualInstrumentsShareNoConversionCodeWithTheDrivers() {
        noClasses()
                .that()
                .resideInAnyPackage("..virtual.scopes", "..virtual.generators", "..virtual.analog")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..internal.scope", "..internal.generator", "..internal.session")
                .check(PRODUCT);
    }
}
