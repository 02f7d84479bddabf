package io.crosspatch.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShardOptionsTest {
    @TempDir
    Path folder;

    private Path config() throws IOException {
        return Files.writeString(folder.resolve("crosspatch.yaml"), """
                sip: {listen: 5060, allow: 127.0.0.1}
                patches:
                  - name: fire 1
                    shard: 3
                    legs:
                      - {name: a, protocol: sip, extension: "0701"}
                      - {name: b, protocol: sip, extension: 7002}
                  - {name: radio, shard: 0, legs: []}
                """);
    }

    @Test
    void checkPrintsEachPatchWithItsShardAndExtensions() throws Exception {
        assertThat(new Invocation("check --shards 4", config()).output().lines())
                .containsExactly("fire 1\t3\t0701\t7002", "radio\t0");
    }

    @Test
    void tooFewShardsAreAnErrorAtTheKey() throws Exception {
        Invocation check = new Invocation("check --shards 3", config());

        assertThat(check.exitCode()).isEqualTo(2);
        assertThat(check.errors()).contains("crosspatch.yaml:4: shard: no shard would run this patch");
    }
}
