package io.crosspatch.codec.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the outside programs that tests drive. Without one a test is skipped, except in CI, where it fails. */
public final class Programs {
    private static final boolean REQUIRED = Boolean.parseBoolean(System.getenv("CROSSPATCH_REQUIRE_PROGRAMS"));

    private Programs() {}

    /** The path of a program on the {@code PATH} or in {@code /usr/sbin}. */
    public static String require(String program) {
        String folders = System.getenv().getOrDefault("PATH", "") + File.pathSeparator + "/usr/sbin";
        Optional<Path> found = Stream.of(folders.split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst();
        require(found.isPresent(), program + " is not installed");
        return found.orElseThrow().toString();
    }

    /** Skips or fails the test, with the reason, unless something else that CI installs is {@code present}. */
    public static void require(boolean present, String reason) {
        if (REQUIRED) {
            assertThat(present).as(reason).isTrue();
        }
        assumeTrue(present, reason);
    }
}
