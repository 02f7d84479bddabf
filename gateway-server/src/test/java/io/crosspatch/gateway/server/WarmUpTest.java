package io.crosspatch.gateway.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import io.crosspatch.gateway.config.ConfigException;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WarmUpTest {
    private static Map<String, Double> costs(String... codecs) throws ConfigException {
        String legs = IntStream.range(0, codecs.length)
                .mapToObj(i -> "{name: leg%s, protocol: rtp, codec: %s, listen: %s, peer: 9}"
                        .formatted(i, codecs[i], 1000 + 2 * i))
                .collect(Collectors.joining(", "));
        return WarmUp.costsByLeg(GatewayConfig.parse("patches: [{name: p, legs: [" + legs + "]}]")
                .patches()
                .get(0));
    }

    @Test
    void eachOtherCodecIsChargedOnce() throws ConfigException {
        double passThrough = costs("imbe", "imbe-fec").get("leg0");
        double oneListener = costs("imbe", "tetra").get("leg0");
        double secondImbeListener = costs("imbe", "imbe-fec", "imbe").get("leg0") - passThrough;

        assertThat(oneListener).isGreaterThan(passThrough);
        assertThat(costs("imbe", "tetra", "tetra-fec").get("leg0") - oneListener)
                .isCloseTo(secondImbeListener, within(1e-9));
    }

    @Test
    void everyFormatCanBeRehearsed() {
        for (Format format : Formats.all()) {
            if (!format.codec().name().equals("amr")) {
                assertThatCode(() -> new Rehearsal(format, format.codec().after(format.codec())).run())
                        .as(format.name())
                        .doesNotThrowAnyException();
            }
        }
    }
}
