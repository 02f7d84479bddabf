package io.crosspatch.gateway.patch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crosspatch.codec.Formats;
import io.crosspatch.gateway.testing.Bench;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.ManualTime;
import io.crosspatch.gateway.testing.RtpPacket;
import io.crosspatch.gateway.testing.RtpParty;
import io.crosspatch.gateway.testing.Wire;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a bad network does to a stream, and what the listeners get. Settings are the defaults. */
class PlayoutTest {
    private final Bench bench = new Bench();
    private final ManualTime time = bench.time();
    private String codec;
    private RtpParty talker;
    private RtpParty listener;
    private List<RtpPacket> packets;
    private byte[] sent;
    private int period;

    private void use(String newCodec) {
        codec = newCodec;
        talker = bench.rtp(codec, "keying: packets");
        listener = bench.rtp(codec);
        packets = talker.packets(Clips.speech(3600));
        sent = Wire.file(codec, packets);
        period = Wire.packetMillis(codec);
    }

    private void assertPassedFrameForFrame() {
        time.runUntilIdle();
        assertThat(listener.transmissions()).hasSize(1);
        assertThat(listener.file()).startsWith(sent);
        assertThat(talker.counters().get(Count.FRAMES_LOST)).isZero();
        assertThat(talker.counters().get(Count.FRAMES_REPEATED)
                        + talker.counters().get(Count.FRAMES_MUTED))
                .isZero();
    }

    private String heardBits(int packet) {
        return HexFormat.of().formatHex(listener.heard().get(packet).payload());
    }

    private String sentBits(int packet) {
        return HexFormat.of().formatHex(Wire.packets(codec, sent).get(packet).payload());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"imbe", "imbe-fec", "tetra", "tetra-fec", "tetrapol", "tetrapol-fec", "pcmu", "pcma", "l16"})
    void sameCodecGetsTheSameBitsEvenlyAndWithin40Milliseconds(String name) {
        use(name);
        talker.send(0, period, packets);

        assertPassedFrameForFrame();
        assertThat(listener.gapsMillis()).containsOnly((double) period);
        assertThat(listener.heardMillis().get(0)).isLessThanOrEqualTo(40);
    }

    @ParameterizedTest
    @CsvSource({"imbe-fec,0", "imbe-fec,1", "tetra,0", "tetra,1", "tetra,11", "pcmu,0", "pcmu,1"})
    void swappedNeighboursAreRestored(String name, int firstSwap) {
        use(name);
        for (int i = firstSwap; i + 1 < packets.size(); i += 2) {
            Collections.swap(packets, i, i + 1);
        }
        talker.send(0, period, packets);

        assertPassedFrameForFrame();
    }

    @ParameterizedTest
    @CsvSource({"imbe-fec,180", "tetra,180", "pcmu,180", "imbe-fec,1000"})
    void burstsLeaveEvenly(String name, int burstMillis) {
        use(name);
        for (int i = 0; i < packets.size(); i++) {
            talker.send(
                    i * period - i * period % burstMillis + i * 0.001,
                    packets.get(i).bytes());
        }

        assertPassedFrameForFrame();
        assertThat(listener.gapsMillis()).containsOnly((double) period);
    }

    @Test
    void stallLosesNoSpeechAndTheNextTransmissionStartsAtNormalDelay() {
        use("imbe");
        for (int i = 0; i < packets.size(); i++) {
            talker.send(
                    i >= 50 && i < 67 ? 1339 + i * 0.001 : i * 20,
                    packets.get(i).bytes());
        }
        talker.talk(8000, Clips.speech(200));
        time.runUntilIdle();

        List<RtpPacket> first = listener.transmissions().get(0);
        assertThat(listener.transmissions()).hasSize(2);
        assertThat(Wire.file(codec, first)).startsWith(Wire.file(codec, packets.subList(0, 50)));
        assertThat(Wire.file(codec, first.subList(66, first.size())))
                .startsWith(Wire.file(codec, packets.subList(50, 180)));
        assertThat(listener.heardMillis().get(first.size())).isLessThan(8040);
    }

    @Test
    void afterAStallLongerThanTheEndTimeoutTheRestIsStillPlayedWhole() {
        use("imbe");
        for (int i = 0; i < packets.size(); i++) {
            talker.send(
                    i >= 50 && i < 100 ? 1999 + i * 0.001 : i * 20,
                    packets.get(i).bytes());
        }
        time.runUntilIdle();

        List<RtpPacket> rest =
                listener.transmissions().get(listener.transmissions().size() - 1);
        assertThat(Wire.file(codec, rest)).startsWith(Wire.file(codec, packets.subList(50, 180)));
    }

    @Test
    void beyondTheBufferLimitTheOldestSpeechGoesAndIsCounted() {
        use("imbe");
        talker.send(0, 0.001, packets);
        time.runUntilIdle();

        assertThat(listener.file()).startsWith(Wire.file(codec, packets.subList(30, 180)));
        assertThat(talker.counters().get(Drop.OVERFLOW)).isEqualTo(30);
    }

    @Test
    void lossReorderingAndDuplicatesKeepOrderAndLength() {
        use("imbe");
        Random random = new Random(15);
        List<Integer> lost = new ArrayList<>();
        for (int i = 0; i < packets.size(); i++) {
            if (i > 0 && i < 179 && random.nextInt(20) == 0) {
                lost.add(i);
                continue;
            }
            talker.send(i * 20 + (i % 7 == 3 ? 25 : 0), packets.get(i).bytes());
            talker.send(i * 20 + 30, packets.get(i).bytes());
        }
        time.runUntilIdle();

        for (int i = 0; i < packets.size(); i++) {
            assertThat(heardBits(i)).as("frame %d", i).isEqualTo(lost.contains(i) ? heardBits(i - 1) : sentBits(i));
        }
        assertThat(talker.counters().get(Count.FRAMES_REPEATED))
                .isEqualTo(lost.size())
                .isPositive();
        assertThat(talker.counters().get(Drop.DUPLICATE)).isEqualTo(packets.size() - lost.size());
    }

    @ParameterizedTest
    @ValueSource(strings = {"imbe-fec", "tetra", "pcmu"})
    void holeOf300MillisecondsIsRepeatedThenMutedAndDoesNotSplitTheTransmission(String name) {
        use(name);
        RtpParty pcm = bench.rtp("l16");
        int firstLost = 600 / period;
        int firstAfter = 900 / period;
        for (int i = firstLost; i < firstAfter; i++) {
            packets.set(i, null);
        }
        talker.send(0, period, packets);
        time.runUntilIdle();

        assertThat(listener.transmissions()).hasSize(1);
        assertThat(heardBits(firstAfter)).as("the length is kept").isEqualTo(sentBits(firstAfter));
        assertThat(pcm.gapsMillis()).containsOnly(20.0);
        assertThat(Clips.dbov(pcm.speech(), 600, 630))
                .as("repeated")
                .isGreaterThan(Clips.dbov(pcm.speech(), 570, 600) - 10);
        assertThat(Clips.dbov(pcm.speech(), 720, 900)).as("muted").isLessThan(-70);
        assertThat(talker.counters().get(Count.FRAMES_LOST)
                        * Formats.named(name).codec().frameSamples())
                .isEqualTo(2400);
    }

    @Test
    void gapIsMarkedBadTowardsTetraAndFilledWithValidFramesTowardsP25() {
        use("tetra");
        packets.set(10, null);
        talker.send(0, period, packets);
        RtpParty p25 = bench.rtp("imbe");
        RtpParty otherP25 = bench.rtp("imbe");
        List<RtpPacket> imbe = p25.packets(Clips.speech(1000));
        for (int i = 20; i < 26; i++) {
            imbe.set(i, null);
        }
        time.runUntilIdle();
        otherP25.heard().clear();
        p25.send(10_000, 20, imbe);
        time.runUntilIdle();

        assertThat(listener.heard().subList(9, 12))
                .extracting(packet -> packet.payload()[0] & 0xFF)
                .containsExactly(0x80, 0x86, 0x80);
        List<String> filled = otherP25.heard().subList(19, 26).stream()
                .map(packet -> HexFormat.of().formatHex(packet.payload()))
                .toList();
        assertThat(filled.subList(1, 4)).containsOnly(filled.get(0));
        assertThat(filled.subList(4, 7)).containsOnly(Radio.silence());
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 700, 2000})
    void stragglersAfterTheEndStartNoTransmission(int lateMillis) {
        use("imbe");
        talker.send(0, period, packets.subList(0, 179));
        talker.send(4000 + lateMillis, period, packets.subList(176, 180));
        time.runUntilIdle();

        assertThat(listener.transmissions()).hasSize(1);
    }

    @Test
    void jitterThatCostFramesIsAllowedForInTheNextTransmission() {
        use("imbe");
        Random random = new Random(3);
        for (int round = 0; round < 2; round++) {
            for (int i = 0; i < packets.size(); i++) {
                talker.send(
                        round * 6000 + i * 20 + (i == 0 ? 0 : random.nextInt(90)),
                        packets.get(i).shifted(0, 0, round).bytes());
            }
        }
        time.runUntilIdle();

        assertThat(talker.counters().get(Count.FRAMES_LOST))
                .as("while it learns")
                .isLessThan(6);
        assertThat(Wire.file(codec, listener.transmissions().get(1))).startsWith(sent);
    }

    @Test
    void senderThatChangesToShorterPacketsLosesNothing() {
        use("imbe");
        talker.send(
                0,
                packets.get(0)
                        .withPayload(Wire.file(codec, packets.subList(0, 3)))
                        .bytes());
        talker.send(
                60,
                20,
                packets.subList(3, 180).stream()
                        .map(packet -> packet.shifted(-2, 0, 0))
                        .toList());

        assertPassedFrameForFrame();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-200e-6, 200e-6})
    void clockDriftInLongPacketsIsCorrectedWithoutConcealment(double drift) {
        Bench hour = new Bench("talk-timeout: 2h");
        RtpParty source = hour.rtp("tetra");
        RtpParty sink = hour.rtp("tetra");
        List<RtpPacket> sentence = source.packets(Clips.join(Clips.speech(1500), new short[2400]));
        int count = 10_000;
        for (int n = 0; n < count; n++) {
            byte[] payload = sentence.get(n % sentence.size()).payload();
            source.send(n * 60 * (1 + drift), new RtpPacket(n == 0, 96, n, n * 480, 1, payload).bytes());
        }
        hour.time().advance(count * 60 * (1 + drift));

        assertThat((sink.heard().size() - count) * 60.0).as("time added").isCloseTo(count * 60 * drift, within(61.0));
        assertThat(sink.gapsMillis()).containsOnly(60.0);
        assertThat(source.counters().get(Count.FRAMES_REPEATED)).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-200e-6, 200e-6})
    void clockDriftForAnHourIsCorrectedInPauses(double drift) {
        Bench hour = new Bench("talk-timeout: 2h");
        RtpParty source = hour.rtp("l16", "keying: packets");
        RtpParty sink = hour.rtp("l16");
        Map<Integer, Double> sentMillis = new HashMap<>();
        List<Double> delays = new ArrayList<>();
        int[] last = {-1};
        sink.onPacket(packet -> {
            // Each packet bears its number in samples too quiet to matter.
            int number = packet.payload()[1] << 12 | packet.payload()[3] << 6 | packet.payload()[5];
            if (number != last[0] + 1 && last[0] < 179_999) {
                assertThat(number % 100)
                        .as("where a correction falls")
                        .satisfiesAnyOf(
                                at -> assertThat(at).isGreaterThan(80),
                                at -> assertThat(at).isLessThan(2));
            }
            if (last[0] < 179_999) {
                delays.add(hour.time().millis() - sentMillis.get(number));
                last[0] = number;
            }
            sink.heard().clear();
        });
        for (int n = 0; n < 180_000; n++) {
            byte[] payload = new byte[320];
            payload[1] = (byte) (n >> 12);
            payload[3] = (byte) (n >> 6 & 63);
            payload[5] = (byte) (n & 63);
            payload[100] = payload[300] = (byte) (n % 100 < 80 ? 100 : 0);
            sentMillis.put(n, hour.time().millis());
            source.send(hour.time().millis(), new RtpPacket(n == 0, 96, n, n * 160, 1, payload).bytes());
            hour.time().advance(20 * (1 + drift));
        }

        assertThat(delays).hasSizeGreaterThan(179_900);
        assertThat(Collections.max(delays) - Collections.min(delays)).isLessThan(60);
        assertThat(source.counters().get(Count.FRAMES_REPEATED)
                        + source.counters().get(Count.FAULTS)
                        + sink.counters().get(Count.FAULTS))
                .isZero();
    }
}
