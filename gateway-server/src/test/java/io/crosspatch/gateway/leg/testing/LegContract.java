package io.crosspatch.gateway.leg.testing;

import static io.crosspatch.gateway.leg.testing.Capture.OTHER_TALKER;
import static io.crosspatch.gateway.leg.testing.Capture.TALKER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crosspatch.gateway.leg.testing.FarEnd.Flag;
import io.crosspatch.gateway.leg.testing.FarEnd.Script;
import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.patch.Ending;
import io.crosspatch.gateway.testing.Bench;
import io.crosspatch.gateway.testing.Clips;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

/** What must hold for every radio protocol. Talker and listener have the same one, so speech compares bit for bit. */
public abstract class LegContract {
    protected static final int FALLBACK = 999999;

    protected final Bench bench = new Bench();
    protected final FarEnd talker;
    protected final FarEnd listener;
    protected final List<String> speech;

    private final BiFunction<Bench, String[], FarEnd> maker;

    protected LegContract(BiFunction<Bench, String[], FarEnd> maker) {
        this.maker = maker;
        talker = join();
        listener = join();
        speech = talker.speech(0, 1080);
    }

    private FarEnd join(String... keys) {
        return maker.apply(bench, keys);
    }

    protected final Call onlyCall() {
        assertThat(listener.calls()).hasSize(1);
        assertThat(listener.calls().get(0).ended).as("ended").isTrue();
        return listener.calls().get(0);
    }

    protected final void run(double millis) {
        bench.time().advance(millis);
    }

    /** Plays a call of 20 ms packets in which two are swapped and number 30 is lost, and checks the speech up to it. */
    protected final void playOutOfOrder(Script script) {
        Collections.swap(script.voice(), 17, 18);
        script.voice().set(30, null);
        talker.send(100, script);
        run(3000);

        assertThat(onlyCall().speech).hasSameSizeAs(speech);
        assertThat(onlyCall().speech.subList(0, 30)).isEqualTo(speech.subList(0, 30));
    }

    @Test
    void speechCrossesUnchangedAndEvenlyWithItsTalker() {
        talker.talk(100, TALKER, Flag.NONE, speech);
        run(2000);

        Call call = onlyCall();
        assertThat(call.speech).isEqualTo(speech);
        assertThat(call.talkers).containsExactly(TALKER);
        assertThat(call.millis.get(speech.size() - 1) - call.millis.get(0))
                .isCloseTo(1080.0 - talker.packetMillis(), within(0.01));
        assertThat(talker.calls()).as("what the talker hears").isEmpty();
    }

    @Test
    void lostEndIsMadeGoodWithinASecondAndFreesTheFloor() {
        Script script = talker.script(TALKER, Flag.NONE, speech);
        script.end().clear();
        talker.send(100, script);
        listener.talk(2600, OTHER_TALKER, Flag.NONE, speech);
        run(5000);

        assertThat(onlyCall().speech).startsWith(speech.toArray(String[]::new));
        assertThat(onlyCall().endMillis).isLessThan(100 + 1080 + 1000);
        assertThat(talker.counters().get(Ending.FRAMES_STOPPED)).isOne();
        assertThat(talker.calls().get(0).speech).isEqualTo(speech);
    }

    @Test
    void endThatComesWithAllTheSpeechCutsNoneOfIt() {
        talker.send(100, talker.script(TALKER, Flag.NONE, speech).all());
        run(2000);

        assertThat(onlyCall().speech).isEqualTo(speech);
    }

    @Test
    void stallInTheMiddleNeitherSplitsNorShortensATransmission() {
        Script script = talker.script(TALKER, Flag.NONE, speech);
        int third = speech.size() / 3;
        List<String> all = script.all();
        talker.send(100, all.subList(0, script.start().size() + third));
        talker.send(100 + 360 + 300, all.subList(script.start().size() + third, all.size()));
        run(3000);

        assertThat(String.join("", onlyCall().speech))
                .startsWith(String.join("", speech.subList(0, third)))
                .contains(String.join("", speech.subList(third, speech.size())));
        assertThat(onlyCall().talkers).containsExactly(TALKER);
    }

    @Test
    void speechThatFillsNoWholePacketIsPaddedWithSilence() {
        short[] words = Clips.speech(130);
        bench.rtp("l16", "keying: packets", "end-timeout: 100ms").talk(100, words);
        run(2000);

        short[] heard = Clips.decode(listener.format(), Capture.bytes(String.join("", onlyCall().speech)));
        int millis = heard.length / 8;
        assertThat(Clips.dbov(heard, 0, millis) + 10 * Math.log10(millis / 130.0))
                .as("all the energy is there")
                .isCloseTo(Clips.dbov(words, 0, 130), within(3.0));
        assertThat(Clips.dbov(heard, millis - 10, millis)).isLessThan(-55);
        assertThat(onlyCall().talkers).containsExactly(FALLBACK);
    }

    @Test
    void legThatJoinsLateGetsAProperStart() {
        talker.talk(100, TALKER, Flag.NONE, speech);
        run(610);
        FarEnd late = join();
        run(2000);

        Call call = late.calls().get(0);
        assertThat(call.talkers).containsExactly(TALKER);
        assertThat(call.speech).containsSequence(speech.subList(speech.size() * 2 / 3, speech.size()));
        assertThat(call.ended).isTrue();
    }

    @Test
    void talkersAreMappedAndUnknownOnesGetTheFallback() {
        FarEnd mapped = join("id-map: {1234567: 2001}", "fallback-id: 77");
        talker.talk(100, TALKER, Flag.NONE, speech);
        talker.talk(2100, OTHER_TALKER, Flag.NONE, speech);
        talker.talk(4100, 0, Flag.NONE, speech);
        run(7000);

        assertThat(mapped.calls()).flatMap(call -> call.talkers).containsExactly(2001, 77, 77);
        assertThat(listener.calls()).flatMap(call -> call.talkers).containsExactly(TALKER, OTHER_TALKER, FALLBACK);
    }

    @Test
    void newTalkerWithNoEndBetweenMakesANewTransmission() {
        List<String> reply = talker.speech(2000, 1080);
        Script first = talker.script(TALKER, Flag.NONE, speech);
        first.end().clear();
        talker.send(100, first);
        talker.talk(1180, OTHER_TALKER, Flag.EMERGENCY, reply);
        run(4000);

        assertThat(listener.calls()).map(call -> call.talkers).containsExactly(List.of(TALKER), List.of(OTHER_TALKER));
        assertThat(listener.calls().get(0).emergency).isFalse();
        assertThat(listener.calls()).flatMap(call -> call.speech).containsSubsequence(reply);
    }

    @Test
    void housekeepingNeitherTakesTheFloorNorDisturbsNorExtendsSpeech() {
        Script script = talker.script(TALKER, Flag.NONE, speech);
        script.end().clear();
        talker.send(1000, script);
        for (int millis = 15; millis < 5000; millis += 130) {
            talker.send(millis, talker.housekeeping());
        }
        run(5000);

        assertThat(onlyCall().speech).startsWith(speech.toArray(String[]::new));
        assertThat(onlyCall().millis.get(0)).isGreaterThan(1000);
        assertThat(onlyCall().endMillis).isLessThan(1000 + 1080 + 1000);
    }

    @Test
    void closingInTheMiddleOfATransmissionSendsItsEnd() {
        talker.talk(100, TALKER, Flag.NONE, speech);
        run(600);
        listener.close();
        int packets = listener.sent.packets.size();
        run(10_000);

        assertThat(onlyCall().speech).isNotEmpty();
        assertThat(listener.sent.packets).hasSize(packets);
    }

    @Test
    void damagedPacketsDoNoLastingHarm() {
        Random random = new Random(25);
        List<String> good = new ArrayList<>(
                talker.script(TALKER, Flag.EMERGENCY, talker.speech(0, 360)).all());
        good.addAll(talker.housekeeping());
        for (int round = 0; round < Mutations.ROUNDS; round++) {
            if (round % 3 == 0) {
                Collections.swap(good, random.nextInt(good.size()), random.nextInt(good.size()));
            }
            for (String packet : good) {
                byte[] bytes = Capture.bytes(packet);
                talker.deliver(Unpooled.wrappedBuffer(random.nextInt(3) == 0 ? Mutations.of(bytes, random) : bytes));
            }
            run(random.nextInt(100));
        }
        run(8000);
        assertThat(listener.calls()).isNotEmpty().allMatch(call -> call.ended);
        listener.calls().clear();

        talker.talk(bench.time().millis(), OTHER_TALKER, Flag.NONE, speech);
        run(2000);

        assertThat(onlyCall().speech).isEqualTo(speech);
        assertThat(talker.counters().get(Count.FAULTS) + listener.counters().get(Count.FAULTS))
                .isZero();
    }
}
