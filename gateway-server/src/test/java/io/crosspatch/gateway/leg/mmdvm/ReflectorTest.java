package io.crosspatch.gateway.leg.mmdvm;

import static io.crosspatch.gateway.leg.mmdvm.MmdvmFarEnd.POLL;
import static io.crosspatch.gateway.leg.mmdvm.MmdvmFarEnd.UNLINK;
import static io.crosspatch.gateway.leg.testing.Capture.OTHER_TALKER;
import static io.crosspatch.gateway.leg.testing.Capture.TALKER;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.leg.testing.Capture;
import io.crosspatch.gateway.leg.testing.FarEnd;
import io.crosspatch.gateway.leg.testing.FarEnd.Flag;
import io.crosspatch.gateway.leg.testing.Mutations;
import io.crosspatch.gateway.leg.testing.Recorder;
import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.Ending;
import io.crosspatch.gateway.patch.PatchLeg;
import io.crosspatch.gateway.testing.Bench;
import io.netty.buffer.Unpooled;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ReflectorTest {
    private final Bench bench = new Bench();
    private final MmdvmFarEnd otherLeg = new MmdvmFarEnd(bench);
    private final PatchLeg leg = bench.leg("playout-delay: 100ms", "id-map: {1: 2}");
    private final Map<Integer, Recorder> gateways = new HashMap<>();
    private final Reflector reflector = new Reflector(
            FarEnd.settings("protocol: mmdvm-p25, listen: 41000, allow: 127.0.0.1, max-clients: 3"),
            leg,
            address -> gateway(address.getPort()));

    private Recorder gateway(int port) {
        return gateways.computeIfAbsent(port, unused -> new Recorder(bench.time()));
    }

    private void send(int port, String record) {
        reflector.receive(Capture.buffer(record), new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
    }

    private List<String> talk(double fromMillis, int port, int talker) {
        List<String> records =
                otherLeg.script(talker, Flag.NONE, otherLeg.speech(port, 720)).all();
        for (int i = 0; i < records.size(); i++) {
            String record = records.get(i);
            bench.time().at(fromMillis + 20 * i, () -> send(port, record));
        }
        return records;
    }

    @Test
    void answersEachGatewayWithTheBytesOfP25Reflector() {
        for (Capture.Packet packet : Capture.packets("mmdvm-reflector")) {
            if (packet.to() == 41000) {
                bench.time().at(packet.millis(), () -> send(packet.from(), packet.hex()));
            }
        }
        bench.time().advance(5000);

        assertThat(gateway(50001).packets).isEqualTo(Capture.hexBetween("mmdvm-reflector", 41000, 50001));
        assertThat(gateway(50002).packets).isEqualTo(Capture.hexBetween("mmdvm-reflector", 41000, 50002));
        assertThat(otherLeg.calls().get(0).speech).isEqualTo(Capture.lines("payload-imbe.txt"));
        assertThat(reflector.link().clients()).isZero();
    }

    @Test
    void ofTwoTalkersTheFirstIsHeardWhole() {
        List.of(1, 2, 3).forEach(port -> send(port, POLL));
        List<String> first = talk(100, 1, TALKER);
        talk(190, 2, OTHER_TALKER);
        bench.time().advance(3000);

        assertThat(gateway(3).packets.subList(1, gateway(3).packets.size())).isEqualTo(first);
        assertThat(leg.counters().get(Ending.BUSY)).isOne();
    }

    @Test
    void strangersAndGatewaysThatHaveNotPolledAreNeitherHeardNorAnswered() {
        reflector.receive(Capture.buffer(POLL), new InetSocketAddress("127.0.0.2", 1));
        talk(100, 2, TALKER);
        bench.time().advance(2000);

        assertThat(gateways).isEmpty();
        assertThat(otherLeg.calls()).isEmpty();
        assertThat(leg.counters().get(Drop.STRANGER)).isEqualTo(1 + 37);
    }

    @Test
    void fullReflectorAnswersNoMoreUntilOneLeaves() {
        List.of(1, 2, 3, 4).forEach(port -> send(port, POLL));
        assertThat(gateways).containsOnlyKeys(1, 2, 3);
        assertThat(leg.counters().get(Drop.OVERFLOW)).isOne();

        send(1, UNLINK);
        send(4, POLL);
        assertThat(gateway(4).packets).containsExactly(POLL);
    }

    @Test
    void silentGatewayIsForgottenAfterTwoMinutes() {
        send(1, POLL);
        bench.time().advance(119_999);
        assertThat(reflector.link().clients()).isOne();

        bench.time().advance(1);
        assertThat(reflector.link().clients()).isZero();
    }

    @Test
    void closingEndsWhatGatewaysHear() {
        send(1, POLL);
        otherLeg.talk(100, TALKER, Flag.NONE, otherLeg.speech(0, 720));
        bench.time().advance(500);
        reflector.close();

        assertThat(gateway(1).packets).endsWith(MmdvmFarEnd.END).hasSize(1 + 18 + 1);
    }

    @Test
    void damagedRecordsFromManyPortsKeepToTheLimit() {
        Random random = new Random(41);
        List<Capture.Packet> good = Capture.packets("mmdvm-gateway");
        for (int round = 0; round < 10 * Mutations.ROUNDS; round++) {
            byte[] record = Capture.bytes(good.get(random.nextInt(good.size())).hex());
            reflector.receive(
                    Unpooled.wrappedBuffer(Mutations.of(record, random)),
                    new InetSocketAddress(InetAddress.getLoopbackAddress(), 1 + random.nextInt(5)));
            bench.time().advance(random.nextInt(10));
            assertThat(reflector.link().clients()).isLessThanOrEqualTo(3);
        }

        assertThat(leg.counters().get(Count.FRAMES_RECEIVED)).isPositive();
        assertThat(leg.counters().get(Count.FAULTS)).isZero();
    }
}
