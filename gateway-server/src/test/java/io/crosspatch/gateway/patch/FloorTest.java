package io.crosspatch.gateway.patch;

import static io.crosspatch.gateway.patch.Radio.SPEECH;
import static io.crosspatch.gateway.patch.Radio.bits;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.Frame;
import io.crosspatch.gateway.testing.Bench;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.ManualTime;
import io.crosspatch.gateway.testing.RtpPacket;
import io.crosspatch.gateway.testing.RtpParty;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who is heard, and who is not. */
class FloorTest {
    private static final List<Frame> FIRST = SPEECH.subList(0, 100);
    private static final List<Frame> SECOND = SPEECH.subList(100, 250);

    private final Bench bench = new Bench();
    private final ManualTime time = bench.time();
    private final Radio fire = new Radio(bench);
    private final Radio police = new Radio(bench);
    private final Radio listener = new Radio(bench);

    @Test
    void lostTerminatorEndsWithinASecondAndFreesTheFloor() {
        fire.key(0, 1);
        fire.stream(1, FIRST);
        police.talk(3000, 2, SECOND);
        time.runUntilIdle();

        assertThat(listener.heard.get(0).frames).startsWith(bits(FIRST).toArray(String[]::new));
        assertThat(listener.heard.get(0).endMillis).isLessThan(3000);
        assertThat(fire.endings(Ending.FRAMES_STOPPED)).isOne();
        assertThat(listener.heard.get(1).frames).isEqualTo(bits(SECOND));
        assertThat(listener.heard.get(1).firstFrameMillis).isLessThan(3041);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 20, 200})
    void ofTwoTalkersExactlyOneIsHeardWhole(double apartMillis) {
        fire.talk(0, 1, FIRST);
        police.talk(apartMillis, 2, SECOND);
        time.runUntilIdle();

        assertThat(listener.heard)
                .singleElement()
                .satisfies(heard -> assertThat(heard.frames).isEqualTo(bits(FIRST)));
        assertThat(police.endings(Ending.BUSY)).isOne();
        assertThat(police.refusals).isOne();
    }

    @Test
    void losersEndMarkerDoesNotEndTheWinner() {
        fire.talk(0, 1, FIRST);
        police.talk(100, 2, SECOND.subList(0, 20));
        time.runUntilIdle();

        assertThat(listener.heard)
                .singleElement()
                .satisfies(heard -> assertThat(heard.frames).isEqualTo(bits(FIRST)));
    }

    @Test
    void higherPriorityTakesOverWithACleanEndAndANewStart() {
        Radio chief = new Radio(bench, "priority: 5");
        fire.talk(0, 1, SPEECH.subList(0, 300));
        chief.talk(1000, 9, FIRST);
        time.runUntilIdle();

        assertThat(listener.heard).hasSize(2);
        assertThat(listener.heard.get(0).frames).isEqualTo(bits(SPEECH.subList(0, 49)));
        assertThat(listener.heard.get(0).endMillis).isLessThanOrEqualTo(listener.heard.get(1).startMillis);
        assertThat(listener.heard.get(1).frames).isEqualTo(bits(FIRST));
        assertThat(fire.last().frames).as("the pre-empted leg hears the chief").isEqualTo(bits(FIRST));
        assertThat(fire.endings(Ending.PREEMPTED)).isOne();
    }

    @ParameterizedTest
    @ValueSource(doubles = {41, 350})
    void emergencyOutranksAnyPriorityEvenIfMarkedLate(double markedAfterMillis) {
        Radio chief = new Radio(bench, "priority: 1000");
        chief.talk(0, 9, SECOND);
        fire.talk(1000, 1, FIRST);
        fire.at(1000 + markedAfterMillis, SpeechInput::emergency);
        time.runUntilIdle();

        assertThat(listener.last().frames).isEqualTo(bits(FIRST));
        assertThat(listener.last().emergency).isTrue();
        assertThat(chief.endings(Ending.PREEMPTED)).isOne();
    }

    @Test
    void hangTimeKeepsTheFloorForTheLastTalkersLeg() {
        fire.talk(0, 1, FIRST);
        police.talk(2100, 2, SECOND);
        fire.talk(2300, 3, FIRST);
        time.runUntilIdle();

        assertThat(listener.heard).extracting(heard -> heard.talkers.get(0)).containsExactly(1, 3);
    }

    @Test
    void replyBegunInHangTimeIsPlayedFromItsStartAfterIt() {
        fire.talk(0, 1, FIRST);
        police.talk(2200, 2, SECOND);
        time.runUntilIdle();

        assertThat(listener.last().frames).isEqualTo(bits(SECOND));
        assertThat(listener.last().firstFrameMillis).isBetween(2500.0, 2700.0);
    }

    @Test
    void stuckMicrophoneIsCutAndStaysBarredThroughADropout() {
        for (int second = 0; second < 200; second++) {
            // A dropout of 100 ms after each 900, and a new start after it.
            if (second == 0 || second > 181) {
                fire.key(second * 1000, 1);
            }
            fire.stream(second * 1000 + 1, SPEECH.subList(0, second > 180 ? 45 : 50));
        }
        police.talk(180_500, 2, SECOND);
        fire.talk(201_000, 1, FIRST);
        time.runUntilIdle();

        assertThat(listener.heard).hasSize(3);
        assertThat(listener.heard.get(0).endMillis).isBetween(180_000.0, 180_100.0);
        assertThat(listener.heard.get(1).frames).isEqualTo(bits(SECOND));
        assertThat(listener.heard.get(2).frames).isEqualTo(bits(FIRST));
        assertThat(fire.endings(Ending.TALK_TIMEOUT)).isOne();
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 15})
    void repeatersThatKeyUpAfterEveryTransmissionFallSilent(int tailFrames) {
        Bench noHang = new Bench("hang-time: 0");
        Radio talker = new Radio(noHang);
        List<Radio> repeaters = List.of(repeater(noHang, tailFrames), repeater(noHang, tailFrames));
        talker.talk(0, 1, FIRST);
        noHang.time().advance(60_000);

        assertThat(noHang.time().isIdle()).isTrue();
        assertThat(talker.heard).isEmpty();
        assertThat(repeaters).allMatch(repeater -> repeater.endings(Ending.GUARD_TIME) == 1);
    }

    private static Radio repeater(Bench on, int tailFrames) {
        return new Radio(on) {
            @Override
            public void end() {
                talk(time.millis() + 150, 0, SECOND.subList(0, tailFrames));
            }
        };
    }

    @Test
    void replyThatOutlastsTheGuardTimeKeepsItsStart() {
        Bench noHang = new Bench("hang-time: 0");
        Radio talker = new Radio(noHang);
        Radio replier = new Radio(noHang);
        talker.talk(0, 1, FIRST);
        replier.talk(2150, 2, SECOND);
        noHang.time().runUntilIdle();

        assertThat(talker.last().frames).isEqualTo(bits(SECOND));
    }

    @Test
    void ourOwnRtpComingBackIsDropped() {
        RtpParty mirror = bench.rtp("imbe", "priority: 9");
        mirror.onPacket(packet -> mirror.send(time.millis() + 700, packet.bytes()));
        fire.talk(0, 1, FIRST);
        time.runUntilIdle();

        assertThat(listener.heard).hasSize(1);
        assertThat(mirror.counters().get(Drop.LOOP)).isEqualTo(FIRST.size());
    }

    @Test
    void ourOwnTalkerComingBackIsDropped() {
        Radio mirror = new Radio(bench, "priority: 9");
        fire.talk(0, 1234, FIRST);
        mirror.talk(300, 1234, FIRST);
        time.runUntilIdle();

        assertThat(listener.heard)
                .singleElement()
                .satisfies(heard -> assertThat(heard.frames).isEqualTo(bits(FIRST)));
        assertThat(mirror.endings(Ending.LOOP)).isOne();
    }

    @ParameterizedTest
    @ValueSource(ints = {60, 300, 3000})
    void twoCrossConnectedGatewaysFallSilentAfterOneTransmission(int millis) {
        Bench other = new Bench(time, priority -> true);
        for (String codec : List.of("imbe-fec", "tetra")) {
            RtpParty here = bench.rtp(codec);
            RtpParty there = other.rtp(codec);
            here.onPacket(packet -> there.send(time.millis() + 30, packet.bytes()));
            there.onPacket(packet -> here.send(time.millis() + 30, packet.bytes()));
        }
        fire.talk(0, 1, SPEECH.subList(0, millis / 20));
        time.advance(60_000);

        assertThat(time.isIdle()).isTrue();
        assertThat(listener.heard).hasSize(1);
    }

    @Test
    void listenOnlyAndMutedLegsHearButAreNotHeard() {
        Radio scanner = new Radio(bench, "listen-only: true");
        scanner.talk(0, 7, FIRST);
        fire.talk(500, 1, FIRST);
        police.talk(4000, 2, SECOND);
        time.at(5000, () -> police.leg.setMode(PatchLeg.Mode.MUTED));
        time.runUntilIdle();

        assertThat(scanner.heard).extracting(heard -> heard.frames.size()).containsExactly(100, 49);
        assertThat(listener.heard).hasSize(2);
        assertThat(scanner.endings(Ending.MUTED)).isOne();
        assertThat(police.endings(Ending.MUTED)).isOne();
    }

    @Test
    void disabledLegIsGivenItsEndAndHearsNoMore() {
        fire.talk(0, 1, FIRST);
        time.at(1000, () -> police.leg.setMode(PatchLeg.Mode.DISABLED));
        time.runUntilIdle();

        assertThat(police.last().endMillis).isEqualTo(1000);
        assertThat(listener.last().frames).isEqualTo(bits(FIRST));
    }

    @Test
    void whatIsNotSpeechNeverTakesTheFloorOrMakesAGap() {
        RtpParty rtp = bench.rtp("imbe");
        byte[] receiverReport = {(byte) 0x80, (byte) 201, 0, 1, 1, 2, 3, 4};
        List<RtpPacket> packets = rtp.talk(1000, Clips.speech(2000));
        for (int millis = 0; millis < 6000; millis += 50) {
            rtp.send(millis, receiverReport);
            rtp.send(millis, new RtpPacket(true, 13, millis, 0, 5, new byte[] {64}).bytes());
        }
        time.runUntilIdle();

        assertThat(listener.heard).hasSize(1);
        assertThat(listener.last().startMillis).isEqualTo(1000);
        assertThat(listener.last().endMillis).isLessThan(3500);
        assertThat(rtp.counters().get(Count.FRAMES_RECEIVED)).isEqualTo(packets.size());
        assertThat(rtp.counters().get(Count.FRAMES_LOST)).isZero();
    }

    @Test
    void gatewayWithNoTimeToSpareStillAdmitsAnEmergency() {
        Bench full = new Bench(time, priority -> false);
        Radio talker = new Radio(full);
        Radio hearer = new Radio(full);
        talker.talk(0, 1, FIRST);
        talker.talk(3000, 2, SECOND);
        talker.at(3041, SpeechInput::emergency);
        time.runUntilIdle();

        assertThat(hearer.heard)
                .singleElement()
                .satisfies(heard -> assertThat(heard.frames).isEqualTo(bits(SECOND)));
    }
}
