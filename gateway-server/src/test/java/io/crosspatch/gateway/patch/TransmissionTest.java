package io.crosspatch.gateway.patch;

import static io.crosspatch.gateway.patch.Radio.SPEECH;
import static io.crosspatch.gateway.patch.Radio.bits;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.testing.Streams;
import io.crosspatch.gateway.testing.Bench;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.ManualTime;
import io.crosspatch.gateway.testing.RtpParty;
import io.crosspatch.gateway.testing.Wire;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How transmissions begin and end, and what they carry. */
class TransmissionTest {
    private static final List<Frame> WORDS = SPEECH.subList(0, 50);

    /** TETRA, but for an encoder that throws. */
    private static final Codec BROKEN = standIn(Codec.class, (proxy, method, args) -> switch (method.getName()) {
        case "equals" -> proxy == args[0];
        case "after" -> proxy;
        case "newEncoder" ->
            standIn(Encoder.class, (encoder, call, unused) -> call.getName().equals("reset") ? null : fail());
        default -> method.invoke(Formats.named("tetra").codec(), args);
    });

    private final Bench bench = new Bench();
    private final ManualTime time = bench.time();
    private final Radio talker = new Radio(bench);
    private final Radio listener = new Radio(bench);

    private static <T> T standIn(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }

    private static Object fail() {
        throw new IllegalStateException("broken");
    }

    @Test
    void slowChannelGrantHoldsSpeechBackWithoutCuttingIt() {
        Radio slow = new Radio(bench, "hold-back: 350ms");
        talker.talk(0, 1, WORDS);
        time.runUntilIdle();

        assertThat(slow.last().firstFrameMillis - slow.last().startMillis).isEqualTo(350);
        assertThat(slow.last().frames).isEqualTo(bits(WORDS));
        assertThat(listener.last().firstFrameMillis)
                .as("other legs do not wait")
                .isLessThan(40);
    }

    @Test
    void endThatComesWithSpeechStillBufferedWaitsForItAndPadsWithSilence() {
        Radio inUnits = new Radio(bench) {
            @Override
            public long paddedFrames(long frames) {
                return (frames + 8) / 9 * 9;
            }
        };
        talker.at(0, input -> {
            input.begin();
            input.receive(0, WORDS.toArray(Frame[]::new), 7);
            input.end();
        });
        time.runUntilIdle();

        assertThat(listener.last().frames).isEqualTo(bits(WORDS.subList(0, 7)));
        assertThat(inUnits.last().frames.subList(0, 7)).isEqualTo(bits(WORDS.subList(0, 7)));
        assertThat(inUnits.last().frames.subList(7, 9)).containsOnly(Radio.silence());
        assertThat(inUnits.last().endMillis).isGreaterThan(190);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tetra", "imbe-fec", "pcmu"})
    void lastSyllableIsFlushedOutOfBothCodecs(String codec) {
        RtpParty source = bench.rtp("l16", "keying: packets");
        RtpParty heard = bench.rtp(codec);
        short[] endsLoudly = Clips.join(new short[1600], Clips.speech(200, 140));
        source.talk(0, endsLoudly);
        source.send(341, new byte[] {(byte) 0x81, (byte) 203, 0, 1, 0x11, 0x22, 0x33, 0x44});
        time.runUntilIdle();

        short[] out = Clips.decode(codec, heard.file());
        double sentEnergy = Clips.dbov(endsLoudly, 0, 340) + 10 * Math.log10(340);
        double heardEnergy = Clips.dbov(out, 0, out.length / 8) + 10 * Math.log10(out.length / 8.0);
        assertThat(source.counters().get(Ending.END_MARKER)).isOne();
        assertThat(out.length / 8)
                .isGreaterThanOrEqualTo(340 + Formats.named(codec).codec().encoderDelaySamples() / 8);
        assertThat(heardEnergy - sentEnergy).isBetween(-2.0, 2.0);
    }

    @Test
    void nothingOfAnEncryptedTransmissionIsPlayedFromItsFirstMarkOn() {
        talker.talk(0, 1, WORDS);
        talker.at(0.005, SpeechInput::encrypted);
        talker.talk(2000, 1, WORDS);
        talker.at(2290, SpeechInput::encrypted);
        talker.talk(4000, 1, WORDS);
        time.runUntilIdle();

        assertThat(listener.heard).hasSize(2);
        assertThat(listener.heard.get(0).frames).as("marked late").hasSize(13);
        assertThat(listener.heard.get(0).endMillis).isEqualTo(2290);
        assertThat(listener.heard.get(1).frames).as("the next, clear one").isEqualTo(bits(WORDS));
        assertThat(talker.endings(Ending.ENCRYPTED)).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tetra", "imbe-fec", "pcmu"})
    void nothingOfOneTransmissionIsLeftForTheNext(String codec) {
        assertThat(silenceAfter(Clips.amplified(Clips.speech(505), 18), codec))
                .isEqualTo(silenceAfter(new short[0], codec));
    }

    private static byte[] silenceAfter(short[] before, String codec) {
        Bench own = new Bench();
        RtpParty first = own.rtp("l16", "keying: packets", "level-control: true");
        RtpParty heard = own.rtp(codec);
        first.talk(0, before);
        first.talk(3000, new short[8000]);
        own.time().runUntilIdle();
        return Wire.file(codec, heard.transmissions().get(heard.transmissions().size() - 1));
    }

    @Test
    void lateEntryIsGivenAStartAndThenItsTalker() {
        talker.stream(0, WORDS);
        talker.at(300, input -> input.talker(1234));
        talker.at(1000, SpeechInput::end);
        time.runUntilIdle();

        assertThat(listener.last().frames).isEqualTo(bits(WORDS));
        assertThat(listener.last().talkers).containsExactly(999_999, 1234);
    }

    @Test
    void legThatJoinsInTheMiddleHearsTheRestWithAStart() {
        talker.talk(0, 1234, WORDS);
        time.advance(500);
        Radio joiner = new Radio(bench);
        time.runUntilIdle();

        assertThat(joiner.last().talkers).containsExactly(1234);
        assertThat(joiner.last().frames).isEqualTo(bits(WORDS.subList(24, 50)));
    }

    @Test
    void startWaitsForATalkerWhoIsNamedLateOnlyWhereItMust() {
        Radio p25 = new Radio(bench) {
            @Override
            public boolean namesTalkerLate() {
                return true;
            }
        };
        Radio brew = new Radio(bench) {
            @Override
            public boolean needsTalkerAtStart() {
                return true;
            }
        };
        p25.talk(0, 0, WORDS);
        p25.at(81, input -> input.talker(1234));
        time.runUntilIdle();

        assertThat(brew.last().talkers).containsExactly(1234);
        assertThat(brew.last().frames).isEqualTo(bits(WORDS));
        assertThat(listener.last().startMillis).isLessThan(1);
    }

    @Test
    void talkerIsTheMappedOneElseTheFallback() {
        Radio mapped = new Radio(bench, "id-map: {1234: 77, 5: 20000000}", "fallback-id: 900");
        int[] talkers = {1234, 4321, 0, 5, 0x100_0001};
        for (int i = 0; i < talkers.length; i++) {
            talker.talk(i * 2000, talkers[i], WORDS);
        }
        time.runUntilIdle();

        assertThat(mapped.heard).flatExtracting(heard -> heard.talkers).containsExactly(77, 900, 900, 900, 900);
        assertThat(listener.heard)
                .flatExtracting(heard -> heard.talkers)
                .containsExactly(1234, 4321, 999_999, 5, 999_999);
    }

    @Test
    void changeOfTalkerWithNoEndBetweenMakesANewTransmission() {
        talker.talk(0, 1, WORDS);
        talker.at(490, input -> input.talker(2));
        time.runUntilIdle();

        assertThat(listener.heard).flatExtracting(heard -> heard.talkers).containsExactly(1, 2);
        assertThat(listener.heard).flatExtracting(heard -> heard.frames).isEqualTo(bits(WORDS));
    }

    @Test
    void legThatLeavesIsGivenItsEndAndSoAreThoseWhoHeardIt() {
        Radio leaving = new Radio(bench);
        talker.talk(0, 1, WORDS);
        time.at(300, leaving.participant::leave);
        time.at(600, talker.participant::leave);
        time.runUntilIdle();

        assertThat(leaving.last().endMillis).isEqualTo(300);
        assertThat(listener.heard)
                .singleElement()
                .satisfies(heard -> assertThat(heard.endMillis).isBetween(600.0, 620.0));
    }

    @Test
    void legThatFailsInItsCodecOrItsProtocolDisturbsNoOther() {
        Radio badCodec = new Radio(bench) {
            @Override
            public Codec codec() {
                return BROKEN;
            }
        };
        Radio badProtocol = new Radio(bench) {
            @Override
            public void send(Frame[] frames) {
                fail();
            }
        };
        talker.talk(0, 1, WORDS);
        time.runUntilIdle();

        assertThat(listener.last().frames).isEqualTo(bits(WORDS));
        assertThat(badCodec.leg.counters().get(Count.FAULTS)).isPositive();
        assertThat(badProtocol.leg.counters().get(Count.FAULTS)).isEqualTo(WORDS.size());
        assertThat(listener.leg.counters().get(Count.FAULTS)).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 20, 100})
    void thousandVeryShortTransmissionsEachHaveTheirEnd(double apartMillis) {
        Radio inSuperframes = new Radio(bench) {
            @Override
            public long paddedFrames(long frames) {
                return 18;
            }
        };
        double at = 0;
        for (int i = 0; i < 1000; i++) {
            talker.talk(at, 1 + i, WORDS.subList(0, i % 4));
            at += 20 * (i % 4) + apartMillis;
        }
        time.advance(at + 2000);

        assertThat(time.isIdle()).isTrue();
        assertThat(listener.heard).hasSize(750).noneMatch(heard -> Double.isNaN(heard.endMillis));
        assertThat(listener.heard.stream()
                        .mapToInt(heard -> heard.frames.size())
                        .sum())
                .isEqualTo(1500);
        assertThat(inSuperframes.heard)
                .isNotEmpty()
                .allMatch(heard -> heard.frames.size() == 18 && heard.endMillis > 0);
    }

    @Test
    void framesOf20And30MillisecondsAreReframedWithNothingLost() {
        List<RtpParty> listeners = List.of(bench.rtp("tetra"), bench.rtp("tetra"));
        talker.talk(0, 1, WORDS);
        time.runUntilIdle();

        Format tetra = Formats.named("tetra");
        short[] decoded = Streams.decode(Radio.IMBE, WORDS.subList(0, 48));
        byte[] chained = Streams.pack(tetra, Streams.encode(tetra.codec().after(Radio.IMBE), decoded));
        assertThat(listeners).allSatisfy(party -> assertThat(party.file()).startsWith(chained));
    }
}
