package io.crosspatch.gateway.leg.usrp;

import static io.crosspatch.gateway.leg.testing.Capture.TALKER;
import static io.crosspatch.gateway.leg.usrp.UsrpFarEnd.header;
import static io.crosspatch.gateway.leg.usrp.UsrpFarEnd.metadata;
import static io.crosspatch.gateway.leg.usrp.UsrpFarEnd.text;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.leg.testing.Capture;
import io.crosspatch.gateway.leg.testing.FarEnd.Flag;
import io.crosspatch.gateway.leg.testing.FarEnd.Script;
import io.crosspatch.gateway.leg.testing.LegContract;
import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.patch.Drop;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UsrpTest extends LegContract {
    private static final Map<String, IntUnaryOperator> NUMBERINGS = Map.of(
            "constant", n -> 7,
            "wrapping at 16 bits", n -> (65_520 + n) & 0xFFFF,
            "little-endian", Integer::reverseBytes,
            "falling", n -> 1000 - n);

    UsrpTest() {
        super(UsrpFarEnd::new);
    }

    @Test
    void fmGatewaysCallGivesItsSamplesAndCallsign() {
        List<String> captured = Capture.hexBetween("usrp-fmgateway", 3810, 4810);
        new UsrpFarEnd(bench, "playout-delay: 150ms").replay(Capture.between("usrp-fmgateway", 3810, 4810));
        run(2000);

        assertThat(onlyCall().speech)
                .isEqualTo(captured.subList(1, 11).stream()
                        .map(packet -> packet.substring(64))
                        .toList());
        assertThat(listener.sent.packets.get(0)).contains(text("N0CALL") + "00");
        assertThat(listener.sent.packets.get(2).substring(16))
                .as("FMGateway's own voice packet, after the number")
                .isEqualTo(captured.get(2).substring(16));
    }

    @Test
    void weSendTheBytesThatFmGatewayTook() {
        talker.replay(Capture.between("usrp-fmgateway", 4810, 3810));
        run(2000);

        assertThat(listener.sent.packets).isEqualTo(Capture.hexBetween("usrp-fmgateway", 4810, 3810));
        assertThat(listener.sent.packets).allMatch(packet -> UsrpHeader.begins(Capture.buffer(packet)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"constant", "wrapping at 16 bits", "little-endian", "falling"})
    void noPacketIsDroppedForItsNumberAlone(String numbering) {
        List<String> withPause = new ArrayList<>(speech);
        Collections.fill(withPause.subList(20, 30), "00".repeat(320));
        Script script = talker.script(TALKER, Flag.NONE, withPause);
        for (int n = 0; n < withPause.size(); n++) {
            script.voice().set(n, header(NUMBERINGS.get(numbering).applyAsInt(n), 1, 0) + withPause.get(n));
        }
        talker.send(100, script);
        run(2000);

        assertThat(onlyCall().speech).isEqualTo(withPause);
    }

    @Test
    void swappedDoubledAndLostPacketsKeepTheirPlaces() {
        Script script = talker.script(TALKER, Flag.NONE, speech);
        talker.send(100 + 20 * 12 + 5, script.voice().get(12));
        talker.send(100 + 20 * 14 + 5, script.voice().get(12));
        talker.send(100 + 1080 + 5, script.voice().get(53));
        playOutOfOrder(script);

        assertThat(onlyCall().speech.subList(32, 54)).isEqualTo(speech.subList(32, 54));
        assertThat(talker.counters().get(Count.FRAMES_LOST)).isEqualTo(2);
        assertThat(talker.counters().get(Drop.DUPLICATE)).isEqualTo(2);
    }

    @Test
    void transmissionWithoutMetadataDoesNotInheritTheLastTalker() {
        Script first = talker.script(TALKER, Flag.NONE, speech);
        Script second = talker.script(TALKER, Flag.NONE, speech);
        first.end().clear();
        second.start().clear();
        talker.send(100, first);
        talker.send(1900, second);
        run(4000);

        assertThat(listener.calls()).flatMap(call -> call.talkers).containsExactly(TALKER, FALLBACK);
        assertThat(listener.calls().get(1).speech).isEqualTo(speech);
    }

    @Test
    void metadataMayComeWellBeforeItsVoice() {
        Script script = talker.script(TALKER, Flag.NONE, speech);
        talker.send(100, script.start().remove(0));
        talker.send(1100, script);
        run(3000);

        assertThat(onlyCall().talkers).containsExactly(TALKER);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            N0CALL-2                             | N0CALL-2
            {"name": "Test", "call": "N0CALL-3"} | N0CALL-3
            Far too long for SvxLink             | N0CALL
            Zoë                                  | N0CALL
            ''                                   | N0CALL
            """)
    void callsignIsTheTalkersIfEveryPeerCanTakeIt(String given, String sent) {
        UsrpFarEnd named = new UsrpFarEnd(bench, "callsign: N0CALL", "talkgroup: 9");
        Script script = talker.script(TALKER, Flag.NONE, speech);
        script.start().set(0, metadata(TALKER, given));
        talker.send(100, script);
        run(2000);

        assertThat(Capture.field(named.sent.packets.get(0), 46, sent.length() + 1))
                .isEqualTo(text(sent) + "00");
        assertThat(named.calls().get(0).talkgroup).isEqualTo(9);
    }

    @Test
    void metadataCanBeLeftOut() {
        UsrpFarEnd old = new UsrpFarEnd(bench, "metadata: false");
        talker.talk(100, TALKER, Flag.NONE, speech);
        run(2000);

        assertThat(old.sent.packets).hasSize(speech.size() + 1);
        assertThat(old.calls().get(0).talkers).isEmpty();
    }
}
