package io.crosspatch.gateway.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.net.Resolver;
import io.crosspatch.gateway.net.Transport;
import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.Live;
import io.crosspatch.gateway.testing.RtpPacket;
import io.crosspatch.gateway.testing.UdpParty;
import io.crosspatch.gateway.testing.Wire;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class FloodTest {
    private static final int MAX_FLOOD_PACKETS = 5_000_000;

    @Test
    void floodOfTheCostliestPacketsOnOneLegLeavesAnotherPatchOfTheSameLoopWhole() throws Exception {
        byte[] frames = Clips.encode("imbe", Clips.speech(1500));
        int flooded = Live.freePort();
        int quiet = Live.freePort();
        try (UdpParty flooder = new UdpParty();
                UdpParty radio = new UdpParty();
                Gateway gateway = new Gateway(1, Transport.best(), Resolver.system())) {
            gateway.apply(
                    GatewayConfig.parse("""
                    patches:
                    - name: flooded
                      legs:
                      - {name: flooded, protocol: rtp, codec: tetra-fec, listen: %d, peer: %d, keying: voice}
                    - name: quiet
                      legs:
                      - {name: in, protocol: rtp, codec: imbe, listen: %d, peer: %d, playout-delay: 500ms}
                      - {name: out, protocol: rtp, codec: imbe, listen: 0, peer: %d}
                    """.formatted(flooded, flooder.port(), quiet, flooder.port(), radio.port())));
            AtomicBoolean done = new AtomicBoolean();
            FutureTask<Integer> flood = new FutureTask<>(() -> {
                byte[] slots = new byte[32 * 54];
                new Random(1).nextBytes(slots);
                int sent = 0;
                for (; sent < MAX_FLOOD_PACKETS && !done.get(); sent++) {
                    flooder.send(flooded, new RtpPacket(false, 96, sent, sent * 32 * 480, 1, slots).bytes());
                }
                return sent;
            });
            new Thread(flood, "flood").start();
            try {
                Live.await(
                        "the flood has begun",
                        () -> Live.leg(gateway, "flooded").counters().get(Count.PACKETS_RECEIVED) > 100);
                radio.send(quiet, Wire.packets("imbe", frames));

                assertThat(Wire.file("imbe", radio.receiveRtp())).startsWith(frames);
            } finally {
                done.set(true);
            }
            assertThat((long) flood.get())
                    .as("more was sent than could be read")
                    .isGreaterThan(Live.leg(gateway, "flooded").counters().get(Count.PACKETS_RECEIVED));
        }
    }
}
