package io.crosspatch.gateway.leg.p25;

import static io.crosspatch.gateway.leg.testing.Capture.OTHER_TALKER;
import static io.crosspatch.gateway.leg.testing.Capture.TALKER;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.leg.testing.Capture;
import io.crosspatch.gateway.leg.testing.FarEnd;
import io.crosspatch.gateway.leg.testing.FarEnd.Flag;
import io.crosspatch.gateway.leg.testing.FarEnd.Script;
import io.crosspatch.gateway.leg.testing.LegContract;
import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.Ending;
import io.crosspatch.gateway.testing.Bench;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What must hold for both P25 protocols. */
public abstract class P25Contract extends LegContract {
    protected P25Contract(BiFunction<Bench, String[], FarEnd> maker) {
        super(maker);
    }

    /** Puts another signalling word in one LDU of a clear call by the usual talker. */
    protected static void replaceWord(Script script, int ldu, String word) {
        for (int piece = 0; piece < 6; piece++) {
            replacePiece(script, 9 * ldu + 2 + piece, Capture.field(word, 3 * piece, 3));
        }
    }

    protected static void replacePiece(Script script, int frame, String piece) {
        String packet = script.voice().get(frame);
        // MMDVM has the piece after the type, and DFSI before the last byte.
        int at = packet.startsWith("80") ? packet.length() - 8 : 2;
        script.voice().set(frame, packet.substring(0, at) + piece + packet.substring(at + 6));
    }

    @Test
    void lastLduIsFilledWithSilence() {
        talker.talk(100, TALKER, Flag.NONE, speech.subList(0, 20));
        run(2000);

        assertThat(onlyCall().speech)
                .hasSize(27)
                .startsWith(speech.subList(0, 20).toArray(String[]::new));
        assertThat(onlyCall().speech.subList(20, 27)).containsOnly(Words.SILENCE);
    }

    @Test
    void swappedDoubledAndLostFramesKeepTheirPlaces() {
        Script script = talker.script(TALKER, Flag.NONE, speech);
        talker.send(100 + 20 * 12 + 5, script.voice().get(12));
        talker.send(100 + 1080 + 5, script.voice().get(52));
        playOutOfOrder(script);

        assertThat(onlyCall().speech.subList(31, 54)).isEqualTo(speech.subList(31, 54));
        assertThat(talker.counters().get(Count.FRAMES_LOST)).isOne();
        assertThat(talker.counters().get(Drop.DUPLICATE)).isOne();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 5, 9, 17})
    void callMayBeJoinedAtAnyFrame(int first) {
        Script script = talker.script(TALKER, Flag.NONE, speech);
        script.start().clear();
        script.voice().subList(0, first).clear();
        talker.send(100, script);
        run(3000);

        assertThat(onlyCall().speech).startsWith(speech.subList(first, 54).toArray(String[]::new));
        assertThat(onlyCall().talkers).endsWith(TALKER).doesNotContain(0);
    }

    @Test
    void linkControlOfAnotherKindKeepsTheTalker() {
        Script script = talker.script(TALKER, Flag.NONE, speech);
        replaceWord(script, 2, Words.linkControl("0690c0123456789abc"));
        replaceWord(script, 4, Words.linkControl("0090c0123456789abc"));
        talker.send(100, script);
        run(2000);

        assertThat(onlyCall().speech).isEqualTo(speech);
        assertThat(onlyCall().talkers).containsExactly(TALKER);
        assertThat(onlyCall().emergency).isFalse();
    }

    @Test
    void encryptedCallStopsAtItsLinkControlAndTheNextClearOnePlays() {
        List<String> clear = talker.speech(2000, 360);
        Script script = talker.script(TALKER, Flag.ENCRYPTED, speech);
        script.start().clear();
        talker.send(100, script);
        talker.talk(1200, TALKER, Flag.NONE, clear);
        run(3000);

        assertThat(listener.calls()).flatMap(call -> call.speech).doesNotContainAnyElementsOf(speech.subList(2, 54));
        assertThat(listener.calls()).flatMap(call -> call.speech).containsSequence(clear);
        assertThat(talker.counters().get(Ending.ENCRYPTED)).isOne();
    }

    @Test
    void encryptionThatOnlyTheSyncWordShowsStopsTheCallThere() {
        Script script = talker.script(TALKER, Flag.NONE, speech);
        replaceWord(script, 1, Words.sync("811234"));
        talker.send(100, script);
        run(3000);

        assertThat(onlyCall().speech).doesNotContainAnyElementsOf(speech.subList(14, 54));
        assertThat(talker.counters().get(Count.FRAMES_RECEIVED)).isEqualTo(14);
        assertThat(talker.counters().get(Ending.ENCRYPTED)).isOne();
    }

    @Test
    void encryptedCallStaysMutedAcrossADropout() {
        Script script = talker.script(TALKER, Flag.ENCRYPTED, talker.speech(0, 1800));
        script.start().clear();
        Collections.fill(script.voice().subList(18, 63), null);
        talker.send(100, script);
        run(4000);

        assertThat(talker.counters().get(Count.FRAMES_RECEIVED)).isEqualTo(2);
        assertThat(talker.counters().get(Ending.ENCRYPTED)).isOne();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 600, 2000})
    void clearCallIsHeardWholeAfterAnEncryptedOneLostItsEnd(int pauseMillis) {
        List<String> clear = talker.speech(2000, 720);
        Script encrypted = talker.script(TALKER, Flag.ENCRYPTED, speech);
        Script next = talker.script(OTHER_TALKER, Flag.NONE, clear);
        encrypted.end().clear();
        next.start().clear();
        talker.send(100, encrypted);
        talker.send(1180 + pauseMillis, next);
        run(6000);

        assertThat(listener.calls()).last().satisfies(call -> {
            assertThat(call.speech).isEqualTo(clear);
            assertThat(call.talkers).containsExactly(OTHER_TALKER);
        });
    }
}
