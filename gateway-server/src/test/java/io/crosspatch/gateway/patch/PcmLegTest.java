package io.crosspatch.gateway.patch;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.testing.Bench;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.ManualTime;
import io.crosspatch.gateway.testing.RtpPacket;
import io.crosspatch.gateway.testing.RtpParty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Voice detection, packet times and levels. */
class PcmLegTest {
    private final Bench bench = new Bench();
    private final ManualTime time = bench.time();
    private final RtpParty listener = bench.rtp("l16");

    private static short[] signal(int millis, IntToDoubleFunction sample) {
        short[] samples = new short[millis * 8];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (short) sample.applyAsDouble(i);
        }
        return samples;
    }

    private static short[] noise(int millis, double dbov) {
        Random random = new Random(18);
        return signal(millis, i -> random.nextGaussian() * 32768 * Math.pow(10, dbov / 20));
    }

    private static short[] overNoise(short[] speech, double dbov) {
        short[] noise = noise(speech.length / 8, dbov);
        return signal(speech.length / 8, i -> speech[i] + noise[i]);
    }

    private static String hex(short[] speech) {
        return HexFormat.of().formatHex(Clips.encode("l16", speech));
    }

    @Test
    void speechInTheVeryFirstPacketIsPassedWhole() {
        short[] speech = Clips.speech(200, 3000);
        bench.rtp("l16").talk(0, speech);
        time.runUntilIdle();

        assertThat(listener.speech()).startsWith(speech);
        assertThat(listener.heardMillis().get(0)).isLessThan(40);
    }

    @ParameterizedTest
    @CsvSource({"0,-60", "0,-45", "-12,-60"})
    void preRollKeepsTheFirstSyllableOnAnOpenLine(int speechGainDb, int noiseDbov) {
        short[] speech = Clips.amplified(Clips.speech(3000), speechGainDb);
        short[] line = overNoise(Clips.join(new short[24_000], speech, new short[24_000]), noiseDbov);
        bench.rtp("l16").talk(0, line);
        time.runUntilIdle();

        assertThat(hex(listener.speech()).contains(hex(Arrays.copyOfRange(line, 24_000, 48_000))))
                .isTrue();
        assertThat(listener.heardMillis().get(listener.heard().size() - 1))
                .as("the floor is let go")
                .isLessThan(7300);
    }

    @ParameterizedTest
    @ValueSource(strings = {"silence", "hiss", "loud hiss", "rumble", "hum", "tone"})
    void steadySoundDoesNotHoldTheFloor(String kind) {
        Random random = new Random(1);
        double[] drifting = {0};
        bench.rtp("pcmu")
                .talk(
                        0,
                        switch (kind) {
                            case "silence" -> new short[160_000];
                            case "hiss" -> noise(20_000, -45);
                            case "loud hiss" -> noise(20_000, -20);
                            case "rumble" ->
                                signal(20_000, i -> drifting[0] = 0.98 * drifting[0] + 300 * random.nextGaussian());
                            case "hum" ->
                                signal(
                                        20_000,
                                        i -> 5000 * Math.sin(i * Math.PI / 80) + 1000 * Math.sin(i * 3 * Math.PI / 80));
                            default -> signal(20_000, i -> 5000 * Math.sin(i * 0.8));
                        });
        time.runUntilIdle();

        assertThat(listener.heardMillis()).allMatch(millis -> millis < (kind.equals("tone") ? 6300 : 2300));
    }

    @Test
    void alertToneOfAFewSecondsIsPassedWhole() {
        short[] tone = signal(4000, i -> 5000 * Math.sin(i * 0.8));
        bench.rtp("l16").talk(0, tone);
        time.runUntilIdle();

        assertThat(listener.speech()).startsWith(tone);
    }

    @Test
    void radioBreaksInOnHoldMusicButNotOnASentence() {
        Radio radio = new Radio(bench);
        Radio hearer = new Radio(bench);
        bench.rtp("pcmu")
                .talk(
                        0,
                        signal(
                                30_000,
                                i -> 6000 * Math.exp(-(i % 4000) / 800.0) * Math.sin(i * (0.3 + i / 4000 % 5 * 0.1))));
        radio.talk(3000, 1, Radio.SPEECH.subList(0, 50));
        radio.talk(12_000, 2, Radio.SPEECH.subList(0, 50));
        time.runUntilIdle();

        assertThat(hearer.heard).flatExtracting(heard -> heard.talkers).containsExactly(999_999, 2);
        assertThat(hearer.last().frames).isEqualTo(Radio.bits(Radio.SPEECH.subList(0, 50)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void pauseOf400MillisecondsDoesNotDropTheKey(boolean silenceSuppressed) {
        RtpParty phone = bench.rtp("l16");
        short[] sentence = Clips.join(Clips.speech(200, 1000), new short[3200], Clips.speech(200, 1000));
        List<RtpPacket> packets = phone.packets(sentence);
        for (int i = 50; silenceSuppressed && i < packets.size(); i++) {
            packets.set(i, i < 70 ? null : packets.get(i).shifted(-20, 0, 0).withMarker(i == 70));
        }
        phone.send(0, 20, packets);
        time.runUntilIdle();

        assertThat(listener.transmissions()).hasSize(1);
        assertThat(Arrays.copyOfRange(listener.speech(), 12_000, 19_200))
                .isEqualTo(Arrays.copyOfRange(sentence, 12_000, 19_200));
    }

    @ParameterizedTest
    @ValueSource(strings = {"80", "240", "320", "480", "1460", "160 160 160 240 480 80 80 100"})
    void anyPacketTimeGivesTheSameAudio(String packetSamples) {
        RtpParty phone = bench.rtp("pcmu");
        RtpParty same = bench.rtp("pcmu");
        byte[] file = Clips.encode("pcmu", Clips.speech(200, 3000));
        int[] sizes = Arrays.stream(packetSamples.split(" "))
                .mapToInt(Integer::parseInt)
                .toArray();
        for (int n = 0, at = 0; at < file.length; at += sizes[n++ % sizes.length]) {
            byte[] payload = Arrays.copyOfRange(file, at, Math.min(file.length, at + sizes[n % sizes.length]));
            phone.send(at / 8.0, new RtpPacket(false, 0, n, at, 7, payload).bytes());
        }
        time.runUntilIdle();

        assertThat(same.file()).startsWith(file);
        assertThat(same.gapsMillis()).containsOnly(20.0);
    }

    @ParameterizedTest
    @CsvSource({"imbe,30", "tetra,20", "tetra,50", "pcmu,30", "imbe,10"})
    void packetsLeaveAtTheAskedPacketTime(String source, int ptime) {
        RtpParty phone = bench.rtp("pcma", "ptime: " + ptime);
        bench.rtp(source).talk(0, Clips.speech(200, 1200));
        time.runUntilIdle();

        assertThat(phone.gapsMillis()).containsOnly((double) ptime);
        assertThat(phone.heard()).allMatch(packet -> packet.payload().length == ptime * 8);
    }

    @ParameterizedTest
    @CsvSource({"imbe-fec,tetra", "tetra,imbe-fec", "pcmu,tetra", "imbe,pcma", "pcma,imbe"})
    void levelIsKeptWithin2Decibels(String from, String to) {
        RtpParty heard = bench.rtp(to);
        short[] speech = Clips.speech(6000);
        bench.rtp(from).talk(0, speech);
        time.runUntilIdle();

        assertThat(Clips.dbov(heard.speech(), 0, 6000) - Clips.dbov(speech, 0, 6000))
                .isBetween(-2.0, 2.0);
    }

    @Test
    void levelControlBringsTalkersTogetherAndLeavesPausesAlone() {
        RtpParty talker = bench.rtp("l16", "level-control: true", "keying: packets");
        List<Double> levels = new ArrayList<>();
        for (int gainDb : new int[] {-24, -12, 12}) {
            short[] speech = Clips.amplified(Clips.speech(5000), gainDb);
            short[] line = overNoise(Clips.join(new short[8000], speech, new short[16_000]), -65);
            listener.heard().clear();
            talker.talk(time.millis(), line);
            time.runUntilIdle();

            levels.add(Clips.dbov(listener.speech(), 1000, 6000));
            assertThat(Clips.dbov(listener.speech(), 0, 1000))
                    .as("the pause before")
                    .isLessThan(-64);
            assertThat(Clips.dbov(listener.speech(), 6400, 8000))
                    .as("the pause after")
                    .isLessThan(-64);
        }
        assertThat(levels).allSatisfy(level -> assertThat(level).isBetween(-29.0, -23.0));
    }

    @Test
    void gainIsAppliedAndFullScaleInputIsLimitedWithoutWrapping() {
        short[] quiet = Clips.amplified(Clips.speech(1000), -12);
        short[] loud = signal(1000, i -> 32767 * Math.sin(i * 0.3));
        bench.rtp("l16", "gain: 12dB", "keying: packets").talk(0, Clips.join(quiet, loud));
        time.runUntilIdle();

        short[] heard = listener.speech();
        assertThat(Clips.dbov(heard, 0, 1000) - Clips.dbov(quiet, 0, 1000)).isBetween(11.9, 12.1);
        for (int i = 0; i < loud.length; i++) {
            assertThat(Math.abs(heard[8000 + i] - loud[i])).as("sample %d", i).isLessThan(1500);
        }
    }
}
