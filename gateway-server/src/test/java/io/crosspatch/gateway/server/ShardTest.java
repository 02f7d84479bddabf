package io.crosspatch.gateway.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.config.Problems;
import io.crosspatch.gateway.config.Settings;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShardTest {
    private static List<Settings> patches(int count) throws ConfigException {
        return GatewayConfig.parse(IntStream.range(0, count)
                        .mapToObj(i -> "- {name: group-" + i + ", legs: []}\n")
                        .collect(Collectors.joining("", "patches:\n", "")))
                .patches();
    }

    @Test
    void namesKeepTheirShardsInEveryRelease() throws Exception {
        assertThat(patches(12)).map(new Shard(0, 4)::indexOf).containsExactly(3, 2, 1, 3, 2, 2, 0, 1, 1, 3, 2, 0);
    }

    @Test
    void sharesAreEvenAndANewShardOnlyTakes() throws Exception {
        List<Settings> patches = patches(2000);
        Shard four = new Shard(0, 4);
        Shard five = new Shard(0, 5);

        assertThat(patches.stream().collect(Collectors.groupingBy(five::indexOf, Collectors.counting())))
                .hasSize(5)
                .allSatisfy((shard, share) -> assertThat(share).isBetween(340L, 460L));
        assertThat(patches).allMatch(patch -> five.indexOf(patch) == four.indexOf(patch) || five.indexOf(patch) == 4);
    }

    @Test
    void patchThatNoShardWouldRunIsAnError() throws Exception {
        GatewayConfig config = GatewayConfig.parse("patches: [{name: a, shard: 2, legs: []}]");

        assertThatThrownBy(() -> new Shard(0, 2).select(config, new Problems("file")))
                .hasMessageContaining("file:1: shard:");
        assertThat(new Shard(2, 3).select(config, new Problems("file")).patches())
                .hasSize(1);
        assertThat(Shard.WHOLE.select(config, new Problems("file")).patches()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "2", "4/4", "-1/4", "0/0", "pod/4", "1/2/3", "0/1025"})
    void wrongShardIsRefused(String text) {
        assertThatThrownBy(() -> Shard.parse(text)).isInstanceOf(IllegalArgumentException.class);
    }
}
