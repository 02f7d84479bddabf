package io.crosspatch.gateway.leg.mmdvm;

import static io.crosspatch.gateway.leg.mmdvm.MmdvmFarEnd.END;
import static io.crosspatch.gateway.leg.mmdvm.MmdvmFarEnd.POLL;
import static io.crosspatch.gateway.leg.mmdvm.MmdvmFarEnd.UNLINK;
import static io.crosspatch.gateway.leg.testing.Capture.TALKER;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.leg.p25.P25Contract;
import io.crosspatch.gateway.leg.p25.Words;
import io.crosspatch.gateway.leg.testing.Capture;
import io.crosspatch.gateway.leg.testing.FarEnd.Flag;
import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.patch.Drop;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MmdvmTest extends P25Contract {
    private static final List<String> CAPTURED = Capture.lines("payload-imbe.txt");

    MmdvmTest() {
        super(MmdvmFarEnd::new);
    }

    @ParameterizedTest
    @CsvSource({
        "mmdvm-host-sender, 32010, 50002, 0, 1234567, false",
        "mmdvm-reflector,   41000, 50002, 0, 1234567, true",
        "mmdvm-parrot,      42011, 50001, 0, 1234567, false",
        "mmdvm-gateway,     32010, 42020, 0, 1234567, false",
        "mmdvm-gateway,     42010, 41000, 3, 1234567, false",
        "mmdvm-gateway,     41000, 50002, 3, 1234567, false",
        "mmdvm-gateway,     42020, 32010, 0, 7654321, true"
    })
    void captureGivesItsFramesAndIdentity(String name, int from, int to, int lost, int id, boolean emergency) {
        // The captures hold the scheduling noise of a busy machine.
        MmdvmFarEnd real = new MmdvmFarEnd(bench, "playout-delay: 150ms");
        real.replay(Capture.between(name, from, to));
        run(10_000);

        assertThat(onlyCall().speech).startsWith(CAPTURED.subList(lost, 36).toArray(String[]::new));
        assertThat(onlyCall().talkers).containsExactly(id);
        assertThat(onlyCall().talkgroup).isEqualTo(Capture.TALKGROUP);
        assertThat(onlyCall().emergency).isEqualTo(emergency);
        assertThat(real.counters().get(Drop.MALFORMED)).isZero();
    }

    @Test
    void weSendTheBytesThatP25ReflectorRelayed() {
        talker.talk(100, TALKER, Flag.EMERGENCY, CAPTURED);
        run(2000);

        List<String> relayed = Capture.hexBetween("mmdvm-reflector", 41000, 50002);
        assertThat(((MmdvmFarEnd) listener).sentVoice()).isEqualTo(relayed.subList(1, relayed.size()));
    }

    @Test
    void weSendTheBytesOfMmdvmHostExceptForItsFalseParity() {
        talker.talk(100, TALKER, Flag.NONE, CAPTURED);
        run(2000);

        assertThat(((MmdvmFarEnd) listener).sentVoice())
                .isEqualTo(Capture.hexBetween("mmdvm-host-sender", 32010, 50002).stream()
                        .map(record -> record.replaceFirst("^67f09d6a", "67c258ef")
                                .replaceFirst("^6819d426", "688d997b")
                                .replaceFirst("^69e0eb7b", "69a109a9"))
                        .toList());
    }

    @Test
    void recognisesVoiceAndEndsButNothingOfOtherProtocols() {
        assertThat(Capture.hexBetween("mmdvm-host-sender", 32010, 50002))
                .allMatch(packet -> MmdvmReader.recognises(Capture.buffer(packet)));
        assertThat(List.of("dfsi-station", "usrp-fmgateway"))
                .flatMap(Capture::packets)
                .noneMatch(packet -> MmdvmReader.recognises(Capture.buffer(packet.hex())));
    }

    @Test
    void burstsWithALostLduLeaveAsOneEvenTransmission() {
        List<String> records = talker.script(TALKER, Flag.NONE, speech).voice();
        for (int ldu : new int[] {0, 1, 3, 4, 5}) {
            talker.send(100 + 180 * ldu, records.subList(9 * ldu, 9 * ldu + 9));
        }
        talker.send(1001, END);
        run(3000);

        assertThat(onlyCall().speech)
                .hasSize(54)
                .endsWith(speech.subList(27, 54).toArray(String[]::new));
        assertThat(talker.counters().get(Count.FRAMES_LOST)).isEqualTo(9);
    }

    @Test
    void shortFirstBurstLeavesNoGap() {
        List<String> records = talker.script(TALKER, Flag.NONE, speech).all();
        talker.send(100, records.subList(7, 9));
        for (int ldu = 1; ldu < 6; ldu++) {
            talker.send(100 + 180 * ldu, records.subList(9 * ldu, ldu < 5 ? 9 * ldu + 9 : 55));
        }
        run(3000);

        assertThat(onlyCall().speech).startsWith(speech.subList(7, 54).toArray(String[]::new));
    }

    @Test
    void shortCallIsFilledUntilMmdvmHostWouldKeyUp() {
        talker.talk(100, TALKER, Flag.NONE, speech.subList(0, 7));
        run(2000);

        assertThat(onlyCall().speech.subList(7, onlyCall().speech.size()))
                .hasSize(11)
                .containsOnly(Words.SILENCE);
    }

    @Test
    void linksAndUnlinksWithTheBytesOfP25Gateway() {
        MmdvmFarEnd reflector = new MmdvmFarEnd(bench);
        reflector.send(10, List.of(POLL, POLL, POLL));
        run(6000);
        reflector.close();

        assertThat(reflector.sent.packets)
                .isEqualTo(Capture.hexBetween("mmdvm-gateway", 42010, 41000).stream()
                        .filter(packet -> packet.startsWith("f"))
                        .toList())
                .endsWith(UNLINK);
    }

    @Test
    void reflectorThatGoesAwayIsPolledForEverWithBackOff() {
        MmdvmFarEnd reflector = new MmdvmFarEnd(bench);
        reflector.send(10, POLL);
        run(20_000);
        assertThat(reflector.link().up()).as("before three polls are missed").isTrue();

        run(3_600_000);
        assertThat(reflector.link().detail()).isEqualTo("no answer from 127.0.0.1:41000");
        assertThat(reflector.sent.millisOf(POLL).stream().distinct())
                .startsWith(0, 5010, 10_010, 15_010, 20_010, 21_010, 23_010, 27_010, 35_010, 51_010, 81_010, 111_010)
                .endsWith(3_591_010);

        reflector.deliver(Capture.buffer(POLL));
        assertThat(reflector.link().up()).isTrue();
    }

    @Test
    void hotspotNeedNotAnswer() {
        MmdvmFarEnd hotspot = new MmdvmFarEnd(bench, "hotspot: true", "listen: 42020");
        run(60_000);

        assertThat(hotspot.link().up()).isTrue();
    }
}
