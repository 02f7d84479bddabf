package io.crosspatch.gateway.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.crosspatch.codec.quality.Stoi;
import io.crosspatch.gateway.net.Transport;
import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.patch.Ending;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.Live;
import io.crosspatch.gateway.testing.RtpPacket;
import io.crosspatch.gateway.testing.UdpParty;
import io.crosspatch.gateway.testing.Wire;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GatewayTest {
    private final short[] speech = Clips.speech(1200);
    private final byte[] frames = Clips.encode("imbe-fec", speech);
    private final int in = Live.freePort();

    private static String leg(String name, String codec, int listen, int peer) {
        return "{name: %s, protocol: rtp, codec: %s, listen: %d, peer: %d}".formatted(name, codec, listen, peer);
    }

    private static String config(String... legs) {
        return "patches: [{name: fire, legs: [" + String.join(", ", legs) + "]}]";
    }

    @ParameterizedTest
    @EnumSource
    void speechCrossesRealSockets(Transport transport) throws Exception {
        assumeTrue(transport == Transport.NIO || transport == Transport.best(), "native epoll does not load here");
        try (UdpParty p25 = new UdpParty();
                UdpParty tetra = new UdpParty();
                Gateway gateway = Live.start(
                        config(leg("county", "imbe-fec", in, p25.port()), leg("city", "tetra", 0, tetra.port())),
                        transport)) {
            p25.send(in, Wire.packets("imbe-fec", frames));

            short[] heard = Clips.decode("tetra", Wire.file("tetra", tetra.receiveRtp()));

            assertThat(Stoi.score(speech, heard)).isGreaterThan(0.7);
            assertThat(p25.drain(1)).as("what the talker hears").isEmpty();
            assertThat(Live.leg(gateway, "county").counters().get(Count.FRAMES_RECEIVED))
                    .isEqualTo(60);
        }
    }

    @Test
    void reloadDuringATransmissionLeavesUnchangedLegsAlone() throws Exception {
        try (UdpParty stays = new UdpParty();
                UdpParty joins = new UdpParty()) {
            String talker = leg("talker", "imbe-fec", in, Live.freePort());
            String listener = leg("stays", "imbe-fec", 0, stays.port());
            int handedOn = Live.freePort();
            try (Gateway gateway =
                    Live.start(config(talker, listener, leg("goes", "pcmu", handedOn, Live.freePort())))) {
                stays.send(in, Wire.packets("imbe-fec", frames));
                Live.await(
                        "it is on the air",
                        () -> Live.leg(gateway, "stays").counters().get(Count.PACKETS_SENT) > 0);

                gateway.apply(
                        GatewayConfig.parse(config(talker, listener, leg("joins", "pcmu", handedOn, joins.port()))));

                assertThat(Wire.file("imbe-fec", stays.receiveRtp())).startsWith(frames);
                List<RtpPacket> late = joins.receiveRtp();
                assertThat(late.get(0).marker())
                        .as("a proper start for the new leg")
                        .isTrue();
                assertThat(Live.leg(gateway, "talker").counters().get(Ending.FRAMES_STOPPED))
                        .isOne();
            }
        }
    }

    @Test
    void reloadThatCannotBindGoesBackToWhatWasRunning() throws Exception {
        try (UdpParty listener = new UdpParty();
                UdpParty squatter = new UdpParty()) {
            String talker = leg("talker", "imbe-fec", in, Live.freePort());
            try (Gateway gateway = Live.start(config(talker, leg("listener", "imbe-fec", 0, listener.port())))) {
                GatewayConfig clashing =
                        GatewayConfig.parse(config(talker, leg("listener", "pcmu", squatter.port(), 9)));

                assertThatThrownBy(() -> gateway.apply(clashing))
                        .isInstanceOf(IOException.class)
                        .hasMessageContainingAll("leg 'listener'", ":" + squatter.port(), "in use");

                squatter.send(in, Wire.packets("imbe-fec", frames));
                assertThat(Wire.file("imbe-fec", listener.receiveRtp())).startsWith(frames);
            }
        }
    }
}
