package io.crosspatch.gateway.leg;

import static io.crosspatch.gateway.leg.testing.Capture.OTHER_TALKER;
import static io.crosspatch.gateway.leg.testing.Capture.TALKER;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.quality.Stoi;
import io.crosspatch.gateway.leg.brew.BrewFarEnd;
import io.crosspatch.gateway.leg.dfsi.DfsiFarEnd;
import io.crosspatch.gateway.leg.mmdvm.MmdvmFarEnd;
import io.crosspatch.gateway.leg.testing.Call;
import io.crosspatch.gateway.leg.testing.Capture;
import io.crosspatch.gateway.leg.testing.FarEnd;
import io.crosspatch.gateway.leg.testing.FarEnd.Flag;
import io.crosspatch.gateway.leg.usrp.UsrpFarEnd;
import io.crosspatch.gateway.patch.Ending;
import io.crosspatch.gateway.testing.Bench;
import io.crosspatch.gateway.testing.Clips;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One patch with a leg of each radio protocol. */
class CrossingTest {
    private final Bench bench = new Bench();
    private final Map<String, FarEnd> networks = Map.of(
            "dfsi", new DfsiFarEnd(bench),
            "mmdvm-p25", new MmdvmFarEnd(bench),
            "brew", new BrewFarEnd(bench),
            "usrp", new UsrpFarEnd(bench));

    private void talk(String protocol, double fromMillis, int id, Flag flag) {
        FarEnd talker = networks.get(protocol);
        talker.talk(fromMillis, id, flag, talker.speech(0, 1800));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dfsi", "mmdvm-p25", "brew", "usrp"})
    void speechTalkerTalkgroupAndEmergencyReachEveryOtherNetwork(String from) {
        talk(from, 100, TALKER, Flag.EMERGENCY);
        bench.time().advance(3000);

        networks.forEach((to, network) -> {
            assertThat(network.calls()).as(to).hasSize(to.equals(from) ? 0 : 1);
            for (Call call : network.calls()) {
                short[] heard = Clips.decode(network.format(), Capture.bytes(String.join("", call.speech)));
                assertThat(Stoi.score(Clips.speech(1800), heard)).as(to).isGreaterThan(0.7);
                assertThat(call.talkers).as(to).containsExactly(TALKER);
                assertThat(call.talkgroup).as(to).isEqualTo(Capture.TALKGROUP);
                assertThat(call.emergency).as(to).isEqualTo(!from.equals("usrp") && !to.equals("usrp"));
                assertThat(call.ended).as(to).isTrue();
            }
        });
    }

    @Test
    void legWithATalkgroupOfItsOwnSendsThat() {
        FarEnd reflector = new MmdvmFarEnd(bench, "talkgroup: 10200");
        talk("brew", 100, TALKER, Flag.NONE);
        bench.time().advance(3000);

        assertThat(reflector.calls().get(0).talkgroup).isEqualTo(10200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dfsi", "mmdvm-p25", "brew"})
    void emergencyTakesTheFloorFromAnotherNetwork(String from) {
        FarEnd listener = new UsrpFarEnd(bench);
        talk("usrp", 100, TALKER, Flag.NONE);
        talk(from, 700, OTHER_TALKER, Flag.EMERGENCY);
        bench.time().advance(4000);

        assertThat(listener.calls()).flatMap(call -> call.talkers).containsExactly(TALKER, OTHER_TALKER);
        assertThat(listener.calls().get(1).speech).hasSizeGreaterThanOrEqualTo(90);
        assertThat(networks.get("usrp").counters().get(Ending.PREEMPTED)).isOne();
    }
}
