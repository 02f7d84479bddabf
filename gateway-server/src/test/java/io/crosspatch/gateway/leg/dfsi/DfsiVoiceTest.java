package io.crosspatch.gateway.leg.dfsi;

import static io.crosspatch.gateway.leg.dfsi.DfsiFarEnd.RTP;
import static io.crosspatch.gateway.leg.testing.Capture.TALKER;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.leg.p25.P25Contract;
import io.crosspatch.gateway.leg.p25.Words;
import io.crosspatch.gateway.leg.testing.Capture;
import io.crosspatch.gateway.leg.testing.FarEnd.Flag;
import io.crosspatch.gateway.leg.testing.FarEnd.Script;
import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.patch.Ending;
import io.crosspatch.gateway.testing.RtpPacket;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DfsiVoiceTest extends P25Contract {
    private static final List<String> CAPTURED = Stream.of(1, 2)
            .flatMap(unused -> Capture.lines("payload-imbe.txt").stream())
            .toList();

    private final DfsiFarEnd station = (DfsiFarEnd) listener;

    DfsiVoiceTest() {
        super(DfsiFarEnd::new);
    }

    private static List<String> capturedPayloads(int from, int to) {
        return Capture.hexBetween("dfsi-station", from, to).stream()
                .map(packet -> packet.substring(RTP.length()))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"50011, 50012", "50012, 50011"})
    void captureGivesItsClearCallAndNothingOfItsEncryptedOne(int from, int to) {
        talker.replay(Capture.between("dfsi-station", from, to));
        run(20_000);

        assertThat(onlyCall().speech).isEqualTo(CAPTURED);
        assertThat(onlyCall().talkers).containsExactly(TALKER);
        assertThat(onlyCall().talkgroup).isEqualTo(Capture.TALKGROUP);
        assertThat(onlyCall().emergency).isTrue();
        assertThat(talker.counters().get(Count.FRAMES_RECEIVED)).isEqualTo(72);
        assertThat(talker.counters().get(Ending.ENCRYPTED)).isOne();
        assertThat(((DfsiFarEnd) talker).payloads()).containsOnly("418e");
        assertThat(Capture.hexBetween("dfsi-station", from, to))
                .allMatch(packet -> DfsiReader.recognises(Capture.buffer(packet)));
    }

    @Test
    void untilItIsAcknowledgedWeRepeatTheStartAsDvmhostDoes() {
        talker.talk(100, TALKER, Flag.EMERGENCY, CAPTURED);
        run(3000);

        // Its priority, and so its parity, and its status bits are its own.
        List<String> real = capturedPayloads(50011, 50012).subList(1, 1 + 3 + 72 + 1).stream()
                .map(payload -> payload.replaceFirst("^(428089.{26}).{2}", "$100")
                        .replaceFirst("^(42808964.{26})000084", "$1000080")
                        .replace("c42d84", "da7a56")
                        .replace("0cc2a5", "ed5170")
                        .replace("bb30c1", "1dc546"))
                .toList();
        assertThat(station.payloads().subList(0, real.size()))
                .map(payload -> payload.replaceFirst("^(428089.{26}).{2}", "$100"))
                .isEqualTo(real);
    }

    @Test
    void onceAcknowledgedWeSendTheBytesThatDvmhostTook() {
        talker.talk(100, TALKER, Flag.EMERGENCY, CAPTURED);
        run(250);
        station.deliver(Capture.buffer(RTP + "418e"));
        run(3000);

        assertThat(station.payloads().subList(4, 79))
                .isEqualTo(capturedPayloads(50012, 50011).subList(4, 79));
        assertThat(station.payloads()).hasSize(79);
        assertThat(station.sent.millis.get(78) - station.sent.millis.get(75)).isEqualTo(300);
    }

    @Test
    void rtpHasTheSsrcOfTheConnectAndRisesEvenly() {
        talker.talk(100, TALKER, Flag.NONE, speech);
        run(2000);

        List<RtpPacket> voice = station.sent.packets.subList(3, 57).stream()
                .map(packet -> RtpPacket.parse(Capture.bytes(packet)))
                .toList();
        for (int n = 0; n < voice.size(); n++) {
            RtpPacket packet = voice.get(n);
            assertThat(packet.marker()).isFalse();
            assertThat(packet.payloadType()).isEqualTo(100);
            assertThat(packet.ssrc()).isEqualTo(Capture.number(station.control.packets.get(0), 5, 4));
            assertThat((short) (packet.sequence() - voice.get(0).sequence())).isEqualTo((short) n);
            assertThat(packet.timestamp() - voice.get(0).timestamp()).isEqualTo(160 * n);
        }
    }

    @Test
    void nextCallIsNotEndedByTheRepeatedEndsOfTheLast() {
        talker.talk(100, TALKER, Flag.NONE, speech);
        talker.talk(1190, TALKER, Flag.NONE, speech);
        run(4000);

        assertThat(listener.calls()).map(call -> call.speech).containsExactly(speech, speech);
    }

    @Test
    void radioErrorsInTheTalkerAndFlagsAreCorrected() {
        Script script = talker.script(TALKER, Flag.NONE, speech);
        replacePiece(script, 2, "0000c0");
        replacePiece(script, 4, "ffffff");
        replacePiece(script, 14, "840000");
        talker.send(100, script);
        run(3000);

        assertThat(onlyCall().speech).containsSubsequence(speech);
        assertThat(onlyCall().talkers).containsExactly(TALKER);
        assertThat(onlyCall().emergency).isFalse();
    }

    @Test
    void oneMarkThatFailsItsCheckDoesNotMuteAClearCall() {
        Script script = talker.script(TALKER, Flag.NONE, speech);
        replaceWord(script, 1, "0123456789abcdef01" + "841234" + "acb8a49bdc75");
        talker.send(100, script);
        run(3000);

        assertThat(onlyCall().speech).containsSubsequence(speech);
        assertThat(talker.counters().get(Ending.ENCRYPTED)).isZero();
    }

    @Test
    void sameMarkTwiceIsBelievedDespiteFalseParity() {
        Script script = talker.script(TALKER, Flag.NONE, speech);
        replaceWord(script, 1, "0123456789abcdef01" + "841234" + "acb8a49bdc75");
        replaceWord(script, 3, "fedcba9876543210fe" + "841234" + "acb8a49bdc75");
        talker.send(100, script);
        run(3000);

        assertThat(onlyCall().speech).doesNotContainAnyElementsOf(speech.subList(32, 54));
        assertThat(talker.counters().get(Ending.ENCRYPTED)).isOne();
    }

    @Test
    void lostPiecesAreNotTakenForAnAlgorithmOfZero() {
        Script script = talker.script(TALKER, Flag.NONE, speech);
        script.voice().set(14, null);
        script.voice().set(15, null);
        talker.send(100, script);
        run(3000);

        assertThat(onlyCall().speech).endsWith(speech.subList(16, 54).toArray(String[]::new));
    }

    @Test
    void frameThatTheStationMarksAsLostIsConcealed() {
        Script script = talker.script(TALKER, Flag.NONE, speech);
        script.voice().set(10, RTP + "41806c" + Words.SILENCE + "0100");
        talker.send(100, script);
        run(2000);

        assertThat(onlyCall().speech.get(10)).isEqualTo(speech.get(9));
    }

    @Test
    void blocksBeforeOneOfUnknownLengthAreKept() {
        Script script = talker.script(TALKER, Flag.NONE, speech);
        script.voice().replaceAll(packet -> packet.replace(RTP + "4180", RTP + "438c80bf0102") + "900100");
        talker.send(100, script);
        run(2000);

        assertThat(onlyCall().speech).isEqualTo(speech);
    }
}
