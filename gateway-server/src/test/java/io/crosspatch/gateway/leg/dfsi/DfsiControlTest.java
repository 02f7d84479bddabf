package io.crosspatch.gateway.leg.dfsi;

import static io.crosspatch.gateway.leg.testing.Capture.TALKER;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.leg.testing.Capture;
import io.crosspatch.gateway.leg.testing.FarEnd.Flag;
import io.crosspatch.gateway.leg.testing.Mutations;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.testing.Bench;
import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DfsiControlTest {
    private final Bench bench = new Bench();
    private final DfsiFarEnd station = new DfsiFarEnd(bench);

    private void run(double millis) {
        bench.time().advance(millis);
    }

    @Test
    void connectionHasTheBytesOfDvmhostAsAHost() {
        station.alive = false;
        station.sendControl(2, Capture.hexBetween("dfsi-host", 50006, 50010).get(0));
        run(11_000);
        assertThat(station.host.stationVoicePort()).isEqualTo(50012);
        station.close();

        // The SSRC and the tags are a sender's own, and the byte that dvmhost adds to a heartbeat is in no standard.
        List<String> real = Capture.hexBetween("dfsi-host", 50010, 50006);
        String ssrc = Capture.field(station.control.packets.get(0), 5, 4);
        assertThat(station.control.packets)
                .containsExactly(
                        real.get(0).replace("000186a0", ssrc),
                        Capture.field(real.get(1), 0, 2),
                        Capture.field(real.get(2), 0, 2),
                        Capture.field(real.get(3), 0, 2) + "02");
    }

    @Test
    void dvmhostsHeartbeatsKeepTheLinkUpAndAreNotAnswered() {
        run(10);
        station.alive = false;
        Capture.between("dfsi-station", 50006, 50010)
                .forEach(packet -> station.sendControl(10 + packet.millis(), packet.hex()));
        run(25_000);

        assertThat(station.host.link().up()).isTrue();
        assertThat(station.control.millisOf("01")).containsExactly(5001, 10_001, 15_001, 20_001, 25_001);
        assertThat(station.counters().get(Drop.MALFORMED)).isZero();
    }

    @Test
    void absentStationIsTriedForEverWithBackOff() {
        station.alive = false;
        run(3_600_000);

        assertThat(station.host.link().detail()).isEqualTo("no answer from 127.0.0.1:50006");
        assertThat(station.control.millisOf("00")).startsWith(0, 500, 1000, 2500, 3000, 3500, 6000, 6500, 7000, 11_500);

        station.alive = true;
        run(31_500);
        assertThat(station.host.link().up()).isTrue();
    }

    @Test
    void twoMissedHeartbeatsEndTheLinkAndItsCallUntilTheStationIsBack() {
        DfsiFarEnd talker = new DfsiFarEnd(bench);
        talker.talk(12_000, TALKER, Flag.NONE, talker.speech(0, 3600));
        run(10);
        station.alive = false;
        run(12_400);
        assertThat(station.host.link().up()).isTrue();

        run(200);
        assertThat(station.host.link().detail()).isEqualTo("no heartbeat from 127.0.0.1:50006");
        assertThat(station.calls()).singleElement().matches(call -> call.ended);

        station.alive = true;
        run(4000);
        assertThat(station.host.link().up()).isTrue();
        assertThat(station.calls()).hasSize(2).allMatch(call -> call.talkers.equals(List.of(TALKER)));
    }

    @Test
    void refusalIsReportedWithItsReasonAndVoiceIsNotTakenMeanwhile() {
        station.alive = false;
        station.sendControl(5, "02010001010200");
        station.send(10, DfsiFarEnd.RTP + "4189293000");
        run(100);

        assertThat(station.host.link().detail()).endsWith("refused to connect: it is connected to another host");
        assertThat(station.sent.packets).isEmpty();
        assertThat(station.counters().get(Drop.STRANGER)).isOne();
    }

    @Test
    void channelIsSelectedOnEachConnection() {
        DfsiFarEnd tuned = new DfsiFarEnd(bench, "channel: 3");
        tuned.sendControl(5, "02010501020000");
        tuned.sendControl(2000, "090177");
        run(3100);

        assertThat(tuned.control.packets)
                .filteredOn(packet -> !packet.startsWith("00"))
                .containsExactly("0501020303", "02010901770000", "0501040303");
    }

    @Test
    void requestThatWeDoNotKnowIsAnsweredSo() {
        station.sendControl(10, "08012a");
        run(20);

        assertThat(station.control.packets).endsWith("020108012a0500");
    }

    @Test
    void damagedMessagesDoNoLastingHarm() {
        Random random = new Random(102);
        List<String> good = List.of("0201000101000301c35c", "02010501090000", "010100", "090101", "080108");
        for (int round = 0; round < 10 * Mutations.ROUNDS; round++) {
            byte[] message = Capture.bytes(good.get(random.nextInt(good.size())));
            station.host.receiveControl(Unpooled.wrappedBuffer(Mutations.of(message, random)));
            run(random.nextInt(100));
        }
        run(32_000);

        assertThat(station.counters().get(Drop.MALFORMED)).isPositive();
        assertThat(station.host.link().up()).isTrue();
    }
}
