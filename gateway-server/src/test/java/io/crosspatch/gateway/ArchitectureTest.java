package io.crosspatch.gateway;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

/** The dependency rules of docs/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("-test") && !location.contains("/test-classes/"))
            .importPackages("io.crosspatch");

    private static void mayUseOnly(String part, String... packages) {
        classes()
                .that()
                .resideInAPackage(part)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(packages)
                .check(PRODUCT);
    }

    @Test
    void codecEngineUsesOnlyTheJdkAndJnaOnlyForAmr() {
        mayUseOnly(
                "io.crosspatch.codec..",
                "io.crosspatch.codec..",
                "java..",
                "jdk.incubator.vector..",
                "com.sun.management..",
                "com.sun.jna..",
                "org.jspecify..");
        noClasses()
                .that()
                .resideOutsideOfPackage("io.crosspatch.codec.amr")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.sun.jna..")
                .check(PRODUCT);
    }

    @Test
    void rtpUsesOnlyNettysBuffers() {
        mayUseOnly("io.crosspatch.rtp..", "io.crosspatch.rtp..", "java..", "io.netty.buffer", "org.jspecify..");
    }

    @Test
    void patchHasNoSocketsLogsLocksOrClockOfItsOwn() {
        mayUseOnly(
                "io.crosspatch.gateway.patch",
                "io.crosspatch.gateway.patch",
                "io.crosspatch.gateway.audio",
                "io.crosspatch.gateway.time",
                "io.crosspatch.codec",
                "io.crosspatch.rtp",
                "java.lang..",
                "java.time",
                "java.util",
                "java.util.function",
                "java.util.stream",
                "java.util.concurrent",
                "java.util.concurrent.atomic",
                "org.jspecify..");
        noClasses()
                .that()
                .resideInAnyPackage("io.crosspatch.gateway.patch", "io.crosspatch.rtp..")
                .should()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(PRODUCT);
    }

    @Test
    void gatewayKnowsNoVocodersInsides() {
        noClasses()
                .that()
                .resideInAPackage("io.crosspatch.gateway..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("io\\.crosspatch\\.codec\\.(?!quality|pcm)[a-z0-9]+\\..*")
                .check(PRODUCT);
    }

    @Test
    void gatewaysPackagesHaveNoCycles() {
        slices().matching("io.crosspatch.gateway.(*)..")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT);
    }
}
