package io.crosspatch.gateway.leg.rtp;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.Ending;
import io.crosspatch.gateway.testing.Bench;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.ManualTime;
import io.crosspatch.gateway.testing.RtpPacket;
import io.crosspatch.gateway.testing.RtpParty;
import io.crosspatch.gateway.testing.Wire;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** RTP as it comes in and goes out, on manual time. */
class RtpStreamTest {
    private static final int DIGITS = 101;

    private final Bench bench = new Bench();
    private final ManualTime time = bench.time();
    private final RtpParty talker = bench.rtp("imbe-fec");
    private final RtpParty listener = bench.rtp("imbe-fec");
    private final List<RtpPacket> packets = talker.packets(Clips.speech(3000));
    private final byte[] sent = Wire.file("imbe-fec", packets);

    private void assertUnharmed() {
        time.runUntilIdle();
        assertThat(listener.transmissions()).hasSize(1);
        assertThat(listener.file()).startsWith(sent);
        assertThat(talker.counters().get(Count.FRAMES_LOST)).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "0,0,1",
        "12345,987654321,1",
        "20000,0,0",
        "-20000,0,0",
        "500,80000,0",
        "-40,-6400,0",
        "0,8000000,0",
        "0,-8000000,0",
        "0,8000,0",
        "0,-800,0"
    })
    void sourceThatRestartsIsFollowedWithNothingLost(int sequenceJump, int timestampJump, int ssrcChange) {
        for (int i = 70; i < packets.size(); i++) {
            packets.set(i, packets.get(i).shifted(sequenceJump, timestampJump, ssrcChange));
        }
        talker.send(0, 20, packets);

        assertUnharmed();
        assertThat(listener.gapsMillis()).containsOnly(20.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 40, 150})
    void senderThatReplaysTheSameNumbersAfterAPauseIsHeardAgain(int length) {
        talker.send(0, 20, packets.subList(0, length));
        talker.send(5000, 20, packets);
        time.runUntilIdle();

        assertThat(Wire.file("imbe-fec", listener.transmissions().get(1))).startsWith(sent);
    }

    @Test
    void secondStreamFromThePeersHostIsNotMixedIn() {
        talker.send(0, 20, packets);
        talker.send(505, 20, talker.packets(Clips.speech(3000, 1000)));

        assertUnharmed();
        assertThat(talker.counters().get(Drop.OTHER_STREAM)).isEqualTo(50);
    }

    @Test
    void outgoingStreamIsCleanAcrossTalkersAndPauses() {
        talker.talk(0, Clips.speech(600));
        bench.rtp("tetra").talk(7003, Clips.speech(600));
        time.runUntilIdle();

        List<RtpPacket> heard = listener.heard();
        assertThat(listener.transmissions()).hasSize(2);
        for (int i = 1; i < heard.size(); i++) {
            double elapsedSamples =
                    (listener.heardMillis().get(i) - listener.heardMillis().get(0)) * 8;
            assertThat(heard.get(i).ssrc()).isEqualTo(heard.get(0).ssrc());
            assertThat((short) (heard.get(i).sequence() - heard.get(0).sequence()))
                    .isEqualTo((short) i);
            assertThat(heard.get(i).timestamp() - heard.get(0).timestamp() - elapsedSamples)
                    .isBetween(-1.0, 1.0);
        }
    }

    @Test
    void wrapAroundWithReorderingLeavesNoGapAndNoSpikeInTheReport() {
        packets.replaceAll(packet -> packet.shifted(65_536 - 1050, -50_000 - 50 * 160, 0));
        Collections.swap(packets, 49, 50);
        talker.send(0, 20, packets);

        assertUnharmed();
        ByteBuf report = Unpooled.buffer();
        talker.endpoint().rtcp().writeReport(report, time.scheduler().nanoTime(), 0);
        assertThat(report.getInt(12)).as("fraction and number lost").isZero();
        assertThat(report.getInt(16)).as("highest sequence number").isEqualTo(65_536 + 99);
        assertThat(report.getInt(20)).as("jitter").isLessThan(8);
    }

    @Test
    void csrcsExtensionAndPaddingChangeNothing() {
        for (int i = 0; i < packets.size(); i++) {
            ByteBuffer full =
                    ByteBuffer.allocate(12 + 8 + 8 + 18 + 3).put(packets.get(i).bytes(), 0, 12);
            full.put(0, (byte) 0xB2).putInt(1).putInt(2).putInt(0xBEDE0001).putInt(0x10FF0000);
            talker.send(
                    i * 20,
                    full.put(packets.get(i).payload()).put(new byte[] {0, 0, 3}).array());
        }

        assertUnharmed();
    }

    @Test
    void badDatagramsAreCountedAndHarmNothing() {
        RtpPacket good = packets.get(60);
        List<byte[]> malformed = List.of(
                new byte[0],
                Arrays.copyOf(good.bytes(), 11),
                Arrays.copyOf(good.bytes(), 12),
                Arrays.copyOf(good.bytes(), 29),
                good.withPayload(new byte[18 * 65]).bytes(),
                withFirstByte(good, 0x40),
                withFirstByte(good, 0x8F),
                withFirstByte(good.withPayload(new byte[] {0, 0, -1, -1}), 0x90),
                withFirstByte(good.withPayload(new byte[] {(byte) 200}), 0xA0),
                new byte[] {(byte) 0x81, (byte) 200, 0, 99});
        talker.send(0, 20, packets);
        malformed.forEach(datagram -> talker.send(1001, datagram));
        talker.send(1001, new RtpPacket(true, 18, 1, 1, 1, new byte[20]).bytes());

        assertUnharmed();
        assertThat(talker.counters().get(Drop.MALFORMED)).isEqualTo(malformed.size());
        assertThat(talker.counters().get(Drop.PAYLOAD_TYPE)).isOne();
    }

    private static byte[] withFirstByte(RtpPacket packet, int value) {
        byte[] bytes = packet.bytes();
        bytes[0] = (byte) value;
        return bytes;
    }

    @Test
    void bitErrorsAreCorrectedAndWorseOnesRepeatedThenMuted() {
        RtpParty pcm = bench.rtp("l16");
        Random random = new Random(24);
        for (int i = 0; i < packets.size(); i++) {
            byte[] payload = packets.get(i).payload();
            if (i < 5 || (i >= 30 && i < 50)) {
                random.nextBytes(payload);
            } else {
                payload[0] ^= (byte) 0x80;
            }
        }
        talker.send(0, 20, packets);
        time.runUntilIdle();

        assertThat(Clips.dbov(pcm.speech(), 800, 1000)).as("no screech").isLessThan(-30);
        assertThat(Arrays.copyOfRange(listener.file(), 60 * 18, 150 * 18))
                .isEqualTo(Arrays.copyOfRange(sent, 60 * 18, 150 * 18));
        assertThat(talker.counters().get(Count.CORRECTED_BITS)).isGreaterThan(125 + 25 * 8);
        assertThat(talker.counters().get(Count.FRAMES_REPEATED)).isPositive();
        assertThat(talker.counters().get(Count.FRAMES_MUTED)).isPositive();
    }

    @ParameterizedTest
    @CsvSource({"0x88,1", "0x90,1", "0x84,1", "0x82,1", "0x81,2", "0x98,2", "0xB8,2", "0xC0,0"})
    void stolenAndBadTetraHalvesAreConcealed(int control, int concealed) {
        RtpParty tetra = bench.rtp("tetra");
        List<RtpPacket> pairs = tetra.talk(0, Clips.speech(1200));
        time.runUntilIdle();
        pairs.get(10).payload()[0] = (byte) control;
        pairs.get(10).payload()[20] = (byte) (control & 0x7F);
        tetra.send(5000, 60, pairs);
        time.runUntilIdle();

        assertThat(tetra.counters().get(Count.FRAMES_REPEATED)).isEqualTo(concealed);
    }

    @Test
    void beforeTheFirstGoodFrameThereIsSilence() {
        RtpParty tetra = bench.rtp("tetra");
        RtpParty pcm = bench.rtp("l16");
        List<RtpPacket> pairs = tetra.packets(Clips.speech(200, 600));
        pairs.get(0).payload()[0] = (byte) 0x86;
        pairs.get(0).payload()[20] = 0x06;
        tetra.send(0, 60, pairs);
        time.runUntilIdle();

        assertThat(Arrays.copyOf(pcm.speech(), 480)).containsOnly(0);
        assertThat(tetra.counters().get(Count.FRAMES_MUTED)).isEqualTo(2);
    }

    /** The packets of one digit: three while it lasts, then its end three times. */
    private static List<RtpPacket> digit(int event, int timestamp) {
        return Stream.of(0, 1, 2, 3, 4, 5)
                .map(n -> new RtpPacket(n == 0, DIGITS, timestamp + n, timestamp, 9, new byte[] {
                    (byte) event, (byte) (n < 3 ? 10 : 0x8A), 0, (byte) (40 * Math.min(n + 1, 4))
                }))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"0,6", "1,6", "0,3", "3,6", "5,6"})
    void digitIsRelayedOnceWhicheverOfItsPacketsArrive(int from, int to) {
        RtpParty console = bench.rtp("pcmu", "send-digits: true");
        talker.send(0, 20, digit(5, 1000).subList(from, to));
        talker.send(200, 20, digit(5, 2600).subList(from, to));
        time.runUntilIdle();

        assertThat(talker.counters().get(Count.DIGITS_RECEIVED)).isEqualTo(2);
        assertThat(listener.heard()).as("audio").isEmpty();
        assertThat(console.transmissions()).hasSize(2).allSatisfy(digit -> {
            assertThat(digit).allMatch(packet -> packet.payloadType() == DIGITS && packet.payload()[0] == 5);
            assertThat(digit)
                    .allMatch(packet -> packet.timestamp() == digit.get(0).timestamp());
            assertThat(digit)
                    .filteredOn(packet -> packet.payload()[1] < 0)
                    .as("end packets")
                    .hasSize(3);
        });
    }

    @Test
    void starKeysHashUnkeysAndAForgottenKeyIsReleased() {
        Bench brief = new Bench("talk-timeout: 2s");
        RtpParty phone = brief.rtp("l16", "keying: dtmf");
        RtpParty heard = brief.rtp("l16");
        phone.talk(0, Clips.speech(7000));
        phone.send(990, 20, digit(10, 8000));
        phone.send(1990, 20, digit(11, 16_000));
        phone.send(2990, 20, digit(10, 24_000).subList(0, 3));
        brief.time().runUntilIdle();

        assertThat(heard.transmissions()).extracting(List::size).containsExactly(50, 99);
        assertThat(heard.speech()).startsWith(Clips.speech(1000, 1000));
        assertThat(phone.counters().get(Ending.TALK_TIMEOUT)).isOne();
    }
}
