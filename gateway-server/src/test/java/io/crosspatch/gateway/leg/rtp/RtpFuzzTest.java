package io.crosspatch.gateway.leg.rtp;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.Format;
import io.crosspatch.gateway.leg.testing.Capture;
import io.crosspatch.gateway.leg.testing.Mutations;
import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.testing.Bench;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.ManualTime;
import io.crosspatch.gateway.testing.RtpPacket;
import io.crosspatch.gateway.testing.RtpParty;
import io.crosspatch.gateway.testing.Wire;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Sends a leg damaged speech, digits and RTCP, out of order and at odd times, and then one good transmission. */
class RtpFuzzTest {
    private static final int PACKETS_PER_ROUND = 5;

    private final Bench bench = new Bench();
    private final ManualTime time = bench.time();
    private final Random random = new Random(3550);

    private int sequence;
    private int timestamp;
    private int ssrc;

    static Stream<Arguments> legs() {
        return Stream.concat(
                RtpFormat.carried().stream().map(Format::name).map(codec -> Arguments.of(codec, "keying: packets")),
                Stream.of(
                        Arguments.of("pcmu", "keying: voice"),
                        Arguments.of("imbe", "keying: packets, level-control: true, playout-delay: 0ms")));
    }

    @ParameterizedTest
    @MethodSource("legs")
    void nothingThrowsOrSticksAndTheOutputStaysOneStream(String codec, String keys) {
        Clips.requireCodec(codec);
        RtpParty victim = bench.rtp(codec, keys);
        RtpParty sameCodec = bench.rtp(codec, "send-digits: true");
        RtpParty decoded = bench.rtp("pcma");
        List<RtpPacket> speech = victim.packets(Clips.speech(1200));
        for (int n = 0; n < PACKETS_PER_ROUND * Mutations.ROUNDS; n++) {
            byte[] datagram = nextDatagram(speech.get(n % speech.size()), 8 * Wire.packetMillis(codec));
            double overtaken = random.nextInt(10) == 0 ? random.nextInt(300) : 0;
            victim.send(time.millis() + overtaken, random.nextInt(4) == 0 ? Mutations.of(datagram, random) : datagram);
            time.advance(
                    random.nextInt(100) == 0 ? random.nextInt(3000) : random.nextInt(2 * Wire.packetMillis(codec)));
            checkAndForget(sameCodec);
            checkAndForget(decoded);
        }
        time.advance(60_000);
        assertThat(time.isIdle()).isTrue();
        assertThat(victim.counters().get(Drop.MALFORMED)).isPositive();
        assertThat(decoded.counters().get(Count.FRAMES_SENT)).isPositive();

        sameCodec.heard().clear();
        List<RtpPacket> good = victim.talk(time.millis(), Clips.speech(2000, 1200));
        time.runUntilIdle();
        assertThat(sameCodec.transmissions()).singleElement().matches(heard -> heard.size() >= good.size() / 2);
        assertThat(List.of(victim, sameCodec, decoded))
                .allMatch(party -> party.counters().get(Count.FAULTS) == 0);
    }

    /** Keeps the last packet, for the next one to follow. */
    private static void checkAndForget(RtpParty listener) {
        List<RtpPacket> heard = listener.heard();
        for (; heard.size() > 1; heard.remove(0)) {
            assertThat((short) (heard.get(1).sequence() - heard.get(0).sequence()))
                    .isOne();
        }
        listener.heardMillis().clear();
    }

    private byte[] nextDatagram(RtpPacket speech, int samples) {
        sequence += random.nextInt(50) == 0 ? jump() : 1;
        timestamp += random.nextInt(50) == 0 ? jump() : samples;
        ssrc += random.nextInt(200) == 0 ? 1 : 0;
        int type = speech.payloadType() | (random.nextInt(40) == 0 ? 0x80 : 0);
        String payload = Capture.hex(speech.payload());
        return Capture.bytes(
                switch (random.nextInt(40)) {
                    case 0 -> rtp(0x80, 101, "%02x0a00a0".formatted(random.nextInt(18)));
                    case 1 -> rtp(0x80, 13, "40");
                    case 2 -> rtp(0xB2, type, "0000000100000002" + "bede000110ff0000" + payload + "000003");
                    case 3 -> rtp(0x80, type, payload.repeat(1 + random.nextInt(70)));
                    case 4 -> "81c8000c%08x".formatted(ssrc) + "5a".repeat(44) + "81ca0002%08x01016100".formatted(ssrc);
                    case 5 -> "80c90001%08x81cb0001%1$08x".formatted(ssrc);
                    default -> rtp(0x80, type, payload);
                });
    }

    /** Of either sign and any magnitude. */
    private int jump() {
        return random.nextInt() >> random.nextInt(Integer.SIZE);
    }

    private String rtp(int first, int second, String rest) {
        return "%02x%02x%04x%08x%08x".formatted(first, second, sequence & 0xFFFF, timestamp, ssrc) + rest;
    }
}
