package io.crosspatch.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DeployedConfigurationsTest {
    static List<Path> configurations() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("../deploy"))) {
            return files.filter(file -> file.endsWith("crosspatch.yaml")).toList();
        }
    }

    @ParameterizedTest
    @MethodSource("configurations")
    void passesCheckOnceItsSecretsAreMounted(Path configuration, @TempDir Path folder) throws IOException {
        for (String secret : List.of("http-token", "http-read-token")) {
            Files.writeString(folder.resolve(secret), "a-long-enough-secret-for-" + secret);
        }
        String text = Files.readString(configuration).replaceAll("/run/secrets/(crosspatch/)?", "");
        Path copy = Files.writeString(folder.resolve("crosspatch.yaml"), text);

        assertThat(new Invocation("check", copy).output()).contains("is valid");
    }
}
