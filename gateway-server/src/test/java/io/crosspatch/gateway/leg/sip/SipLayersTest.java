package io.crosspatch.gateway.leg.sip;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class SipLayersTest {
    private static final JavaClasses LEG = new ClassFileImporter()
            .withImportOption(location -> !location.contains("-test") && !location.contains("/test-classes/"))
            .importPackages("io.crosspatch.gateway.leg.sip");

    @Test
    void onlyOnePackageNamesTheSipLibrary() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..sip.jain")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("gov.nist..", "javax.sip..")
                .check(LEG);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("io.crosspatch.gateway.leg.sip.(*)")
                .should()
                .beFreeOfCycles()
                .check(LEG);
    }
}
