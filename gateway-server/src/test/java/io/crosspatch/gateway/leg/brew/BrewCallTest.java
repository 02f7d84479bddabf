package io.crosspatch.gateway.leg.brew;

import static io.crosspatch.gateway.leg.brew.BrewFarEnd.littleEndian;
import static io.crosspatch.gateway.leg.testing.Capture.OTHER_TALKER;
import static io.crosspatch.gateway.leg.testing.Capture.TALKER;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.leg.testing.Capture;
import io.crosspatch.gateway.leg.testing.FarEnd.Flag;
import io.crosspatch.gateway.leg.testing.FarEnd.Script;
import io.crosspatch.gateway.leg.testing.LegContract;
import io.crosspatch.gateway.leg.testing.Recorder;
import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.Ending;
import io.crosspatch.gateway.patch.PatchLeg;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class BrewCallTest extends LegContract {
    BrewCallTest() {
        super(BrewFarEnd::new);
    }

    private static String subscriber(String kind, int issi, int talkgroup) {
        return kind + littleEndian(issi) + "00".repeat(12) + littleEndian(7) + littleEndian(talkgroup);
    }

    @Test
    void captureGivesItsFramesAndWeSendItsBytes() {
        List<String> captured = Capture.lines("brew-group-call.txt");
        talker.send(100, captured);
        run(2000);
        listener.close();

        assertThat(String.join("", onlyCall().speech)).isEqualTo(String.join("", Capture.lines("payload-acelp.txt")));
        String id = Capture.field(listener.sent.packets.get(2), 2, 16);
        assertThat(listener.sent.packets)
                .map(message -> message.replace(id, "00112233445546778899aabbccddeeff"))
                .isEqualTo(captured);
        UUID uuid = UUID.fromString(id.replaceFirst("(.{8})(.{4})(.{4})(.{4})", "$1-$2-$3-$4-"));
        assertThat(List.of(uuid.version(), uuid.variant())).containsExactly(4, 2);
    }

    @Test
    void rhythmOfARealCellLeavesNoGap() {
        List<String> words = talker.speech(0, 2400);
        Script script = talker.script(TALKER, Flag.NONE, words);
        talker.send(100, script.start());
        for (int n = 0; n < words.size(); n++) {
            // The skipped turn comes right after the first message.
            talker.send(700 + (n + (n + 16) / 17) * 170.0 / 3, script.voice().get(n));
        }
        talker.send(3200, script.end());
        run(4000);

        assertThat(onlyCall().speech).startsWith(words.toArray(String[]::new));
        assertThat(onlyCall().talkers).containsExactly(TALKER);
    }

    @Test
    void sameCallWithAnotherTalkerIsANewTransmissionButARepeatedStartIsNot() {
        Script script = talker.script(TALKER, Flag.NONE, speech);
        String start = script.start().get(0);
        talker.send(100, script);
        talker.send(310, start + "00".repeat(34));
        talker.send(610, start.replace(littleEndian(TALKER), littleEndian(OTHER_TALKER)));
        run(3000);

        assertThat(listener.calls()).map(call -> call.talkers).containsExactly(List.of(TALKER), List.of(OTHER_TALKER));
        assertThat(listener.calls()).flatMap(call -> call.speech).isEqualTo(speech);
    }

    @Test
    void talkerTooWideForTetraGetsTheFallback() {
        talker.talk(100, 0x0100_0001, Flag.NONE, speech);
        run(2000);

        assertThat(onlyCall().talkers).containsExactly(FALLBACK);
    }

    @Test
    void callOfAnotherServiceIsNeverDecodedAndTheNextOnePlays() {
        talker.talk(100, TALKER, Flag.ENCRYPTED, talker.speech(2000, 1080));
        talker.talk(1200, TALKER, Flag.NONE, speech);
        run(3000);

        assertThat(onlyCall().speech).isEqualTo(speech);
        assertThat(talker.counters().get(Count.FRAMES_RECEIVED)).isEqualTo(36);
        assertThat(talker.counters().get(Ending.ENCRYPTED)).isOne();
    }

    @Test
    void speechOfAnUnknownCallIsDropped() {
        Script script = talker.script(TALKER, Flag.NONE, speech);
        script.start().clear();
        talker.send(100, script);
        run(2000);

        assertThat(listener.calls()).isEmpty();
        assertThat(talker.counters().get(Drop.OTHER_STREAM)).isEqualTo(speech.size());
    }

    @Test
    void individualCallIsRejected() {
        talker.deliver(Capture.buffer("f104" + "ab".repeat(16) + "00".repeat(51)));

        assertThat(talker.sent.packets).endsWith("f106" + "ab".repeat(16) + "00");
    }

    @Test
    void stationHearsTheGroupOnlyWhileOneOfItsRadiosIsAffiliated() {
        Recorder heard = new Recorder(bench.time());
        Session station = new StationSession(Capture.TALKGROUP, bench.leg(), new Random(1), heard);
        List<String> steps = List.of(
                subscriber("f008", 1, 91),
                subscriber("f008", 1, 4321),
                subscriber("f008", 2, 4321),
                subscriber("f009", 1, 4321),
                subscriber("f000", 2, 0));
        for (String step : steps) {
            station.receive(Capture.buffer(step));
            talker.talk(bench.time().millis(), TALKER, Flag.NONE, speech);
            run(2000);
        }

        assertThat(heard.millisOf("f102")).containsExactly(2000, 4000, 6000);
    }

    @Test
    void affiliationsAreLimited() {
        PatchLeg leg = bench.leg();
        Session station = new StationSession(Capture.TALKGROUP, leg, new Random(1), new Recorder(bench.time()));
        for (int issi = 0; issi <= StationSession.MAX_AFFILIATED; issi++) {
            station.receive(Capture.buffer(subscriber("f008", issi, 4321)));
        }

        assertThat(leg.counters().get(Drop.OVERFLOW)).isOne();
    }
}
