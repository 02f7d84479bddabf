package io.crosspatch.gateway.leg.sip.media;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.quality.Stoi;
import io.crosspatch.codec.testing.Allocations;
import io.crosspatch.gateway.config.Secret;
import io.crosspatch.gateway.leg.rtp.PacketSink;
import io.crosspatch.gateway.leg.sip.sdp.MediaRules;
import io.crosspatch.gateway.leg.sip.sdp.Negotiator;
import io.crosspatch.gateway.leg.sip.sdp.SdpCodec;
import io.crosspatch.gateway.leg.sip.testing.SipText;
import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.patch.Keying;
import io.crosspatch.gateway.patch.PatchLeg;
import io.crosspatch.gateway.testing.Bench;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.ManualTime;
import io.crosspatch.gateway.testing.RtpPacket;
import io.crosspatch.gateway.testing.RtpParty;
import io.crosspatch.gateway.testing.Wire;
import io.crosspatch.rtp.RtcpSession;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.util.NetUtil;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CallAudioTest {
    private static final String DIGITS = "rtpmap:101 telephone-event/8000";

    private final Bench bench = new Bench();
    private final ManualTime time = bench.time();
    private final RtpParty radio = bench.rtp("pcmu", "keying: packets", "send-digits: true");
    private final PatchLeg leg = bench.leg();
    private final short[] speech = Clips.speech(1200);

    /** A caller, who sends at set times and keeps what it is sent. */
    private final class Caller implements PacketSink {
        final Negotiator negotiator = new Negotiator(
                new MediaRules(List.of(SdpCodec.PCMU, SdpCodec.PCMA, SdpCodec.TETRA), MediaRules.Encryption.OFF),
                NetUtil.LOCALHOST4);
        final List<RtpPacket> heard = new ArrayList<>();
        final List<Double> heardMillis = new ArrayList<>();
        final List<Media.Event> events = new ArrayList<>();
        final ByteBuf buffer = Unpooled.buffer(2048);
        final CallAudio audio;
        boolean keeps = true;

        Caller(Keying keying, String pin, String... attributes) {
            AudioRules rules = new AudioRules(keying, false, false, Duration.ofSeconds(60), 0);
            Media.Party party =
                    new Media.Party(NetUtil.LOCALHOST4, 201, "desk", pin.isEmpty() ? null : new Secret(pin));
            audio = new CallAudio(leg, rules, party, events::add, this, this);
            offer("0", attributes);
        }

        Caller(String... attributes) {
            this(Keying.VOICE, "", attributes);
        }

        void offer(String format, String... attributes) {
            String sdp = SipText.sdp("127.0.0.1", 4000, format + " 101", attributes) + "a=" + DIGITS + "\r\n";
            audio.apply(negotiator.takeOffer(sdp).orElseThrow());
        }

        void send(double fromMillis, double periodMillis, List<RtpPacket> packets) {
            for (int i = 0; i < packets.size(); i++) {
                byte[] bytes = packets.get(i).bytes();
                time.at(fromMillis + i * periodMillis, () -> audio.receive(Unpooled.wrappedBuffer(bytes)));
            }
        }

        void talk(double fromMillis, short[] sound) {
            int source = (int) fromMillis;
            send(
                    fromMillis,
                    20,
                    Wire.packets("pcmu", Clips.encode("pcmu", sound)).stream()
                            .map(packet -> packet.shifted(0, 0, source))
                            .toList());
        }

        /** Each digit is a start and three ends, as RFC 4733 has it. */
        void press(double fromMillis, String digits) {
            for (int i = 0; i < digits.length(); i++) {
                byte event = (byte) "0123456789*#".indexOf(digits.charAt(i));
                int millis = (int) fromMillis + 100 * i;
                RtpPacket start = new RtpPacket(true, 101, millis, millis * 8, 5, new byte[] {event, 10, 0, 0});
                RtpPacket end = start.withMarker(false).withPayload(new byte[] {event, (byte) 0x8A, 1, 0});
                send(millis, 10, List.of(start, end, end, end));
            }
        }

        short[] sound() {
            return Clips.decode("pcmu", Wire.file("pcmu", heard));
        }

        @Override
        public ByteBuf newPacket() {
            return buffer.clear();
        }

        @Override
        public void send(ByteBuf packet) {
            if (keeps && !RtcpSession.isRtcp(packet)) {
                heard.add(RtpPacket.parse(ByteBufUtil.getBytes(packet)));
                heardMillis.add(time.millis());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 20, 30, 60})
    void callerHearsOneEvenStreamWithTheSpeechWholeInIt(int packetMillis) {
        Caller caller = new Caller("ptime:" + packetMillis);
        radio.talk(507, speech);
        time.advance(3000);

        RtpPacket first = caller.heard.get(0);
        assertThat(caller.heard).hasSize(3000 / packetMillis + 1);
        for (int i = 1; i < caller.heard.size(); i++) {
            RtpPacket packet = caller.heard.get(i);
            assertThat(caller.heardMillis.get(i)).isEqualTo(i * packetMillis);
            assertThat((packet.sequence() - first.sequence()) & 0xFFFF).isEqualTo(i);
            assertThat(packet.timestamp() - first.timestamp()).isEqualTo(i * packetMillis * 8);
            assertThat(packet.marker()).isFalse();
        }
        assertThat(Wire.file("pcmu", caller.heard)).containsSequence(Clips.encode("pcmu", speech));
    }

    @Test
    void speechHasNoGapWhateverItsPhaseToTheStream() {
        Caller caller = new Caller();
        for (int phase = 0; phase < 20; phase++) {
            caller.heard.clear();
            radio.talk(3000 * phase + phase, speech);
            time.advance(3000);

            assertThat(Wire.file("pcmu", caller.heard))
                    .as("%d ms", phase)
                    .containsSequence(Clips.encode("pcmu", speech));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 30, 60})
    void packetsOfAnyLengthAreHeardByTheRadioAndByOtherCallers(int packetMillis) {
        Caller caller = new Caller();
        Caller other = new Caller();
        caller.send(
                0, packetMillis, RtpPacket.stream(Clips.encode("pcmu", speech), 0, packetMillis * 8, packetMillis * 8));
        time.advance(3000);

        assertThat(Stoi.score(speech, radio.speech())).isGreaterThan(0.95);
        assertThat(Stoi.score(speech, other.sound())).isGreaterThan(0.95);
        assertThat(caller.sound()).containsOnly(0);
    }

    @Test
    void openSilentLineLeavesTheFloorFree() {
        Caller caller = new Caller();
        caller.talk(0, new short[5 * 8000]);
        radio.talk(2000, speech);
        time.advance(5000);

        assertThat(radio.heard()).isEmpty();
        assertThat(Wire.file("pcmu", caller.heard)).containsSequence(Clips.encode("pcmu", speech));
    }

    @Test
    void refusedCallerHearsATone() {
        Caller caller = new Caller();
        radio.talk(0, new short[3 * 8000]);
        caller.talk(1000, speech);
        time.advance(3000);

        short[] sound = caller.sound();
        long cycles = IntStream.range(1, sound.length)
                .filter(i -> sound[i - 1] <= 0 && sound[i] > 0)
                .count();
        assertThat(cycles).as("240 ms of 425 Hz").isBetween(100L, 104L);
        assertThat(radio.heard()).isEmpty();
    }

    @Test
    void holdFreesTheFloorKeepsMusicOffAirAndNeverTimesOut() {
        Caller caller = new Caller();
        caller.talk(0, Clips.speech(5000));
        time.advance(1000);
        assertThat(bench.patch().onAir()).isNotNull();

        caller.offer("0", "sendonly");
        assertThat(bench.patch().onAir()).isNull();
        time.advance(100);
        int heardByRadio = radio.heard().size();
        time.advance(300_000);
        assertThat(radio.heard()).hasSize(heardByRadio);
        assertThat(caller.heardMillis).allMatch(millis -> millis <= 1000);
        assertThat(caller.events).isEmpty();

        caller.offer("0");
        caller.talk(302_000, speech);
        radio.talk(306_000, speech);
        time.advance(10_000);
        assertThat(radio.transmissions()).hasSize(2);
        assertThat(Wire.file("pcmu", caller.heard)).containsSequence(Clips.encode("pcmu", speech));
    }

    @Test
    void unchangedOfferLeavesNoGapAndANewCodecKeepsTheStream() {
        Caller caller = new Caller();
        radio.talk(0, speech);
        time.at(611, () -> caller.offer("0"));
        time.advance(2005);
        assertThat(Wire.file("pcmu", caller.heard)).containsSequence(Clips.encode("pcmu", speech));

        RtpPacket last = caller.heard.get(caller.heard.size() - 1);
        caller.heard.clear();
        caller.offer("110", "rtpmap:110 TETRA/8000");
        radio.talk(2100, speech);
        time.advance(2000);

        assertThat(caller.heard).allMatch(packet -> packet.payloadType() == 110 && packet.ssrc() == last.ssrc());
        assertThat(caller.heard.get(0).sequence()).isEqualTo((last.sequence() + 1) & 0xFFFF);
        assertThat(caller.heard.get(0).timestamp() - last.timestamp()).isEqualTo(160);
        assertThat(Stoi.score(speech, Clips.decode("tetra", Wire.file("tetra", caller.heard))))
                .isGreaterThan(0.8);
    }

    @Test
    void silenceOnTheWireTimesOut() {
        Caller caller = new Caller();
        caller.talk(10_000, new short[160]);

        time.advance(69_999);
        assertThat(caller.events).isEmpty();
        time.advance(1);
        assertThat(caller.events).containsExactly(Media.Event.TIMED_OUT);
    }

    @Test
    void talkKeyWorksByRtpAndBySip() {
        Caller caller = new Caller(Keying.DTMF, "");
        caller.talk(0, Clips.speech(5000));
        caller.press(1000, "*");
        time.at(2000, () -> caller.audio.digit('#'));
        time.advance(6000);

        assertThat(radio.heard()).hasSizeBetween(49, 51);
        assertThat(leg.counters().get(Count.DIGITS_RECEIVED)).isEqualTo(2);
    }

    @Test
    void nothingCrossesUntilThePinIsRightAndNoneOfItsDigitsDo() {
        Caller caller = new Caller(Keying.VOICE, "1234");
        caller.talk(0, speech);
        radio.talk(2000, speech);
        time.advance(4000);
        assertThat(Arrays.copyOfRange(caller.sound(), 2000, 32_000))
                .as("after the prompt")
                .containsOnly(0);

        caller.press(4000, "9#9*1234#");
        radio.talk(6000, speech);
        time.advance(40_000);
        assertThat(radio.heard()).isEmpty();
        assertThat(Wire.file("pcmu", caller.heard)).containsSequence(Clips.encode("pcmu", speech));
        assertThat(caller.events).containsExactly(Media.Event.WRONG_PIN);
    }

    @Test
    void threeWrongPinsOrHalfAMinuteFail() {
        Caller guessing = new Caller(Keying.VOICE, "1234");
        Caller waiting = new Caller(Keying.VOICE, "1234");
        guessing.press(0, "1#2#3#1234#");
        radio.talk(3000, speech);
        time.advance(29_000);
        assertThat(guessing.events).endsWith(Media.Event.PIN_FAILED);
        assertThat(leg.counters().get(Count.FRAMES_SENT)).isZero();

        time.advance(1000);
        assertThat(waiting.events).containsExactly(Media.Event.PIN_FAILED);
    }

    @Test
    void closedCallLeavesNoTimer() {
        Caller caller = new Caller();
        caller.talk(0, speech);
        time.advance(600);
        caller.audio.close();
        time.advance(3000);

        assertThat(time.isIdle()).isTrue();
    }

    @Test
    void callersAllocateNothing() {
        radio.leg().setMode(PatchLeg.Mode.DISABLED);
        List<Caller> callers = List.of(new Caller(), new Caller());
        callers.forEach(caller -> caller.keeps = false);
        byte[] sound = Clips.encode("pcmu", speech);
        ByteBuf packet = Unpooled.wrappedBuffer(new RtpPacket(false, 0, 0, 0, 9, new byte[160]).bytes());

        long allocated = Allocations.onceWarm(() -> {
            for (int at = 0; at < sound.length; at += 160) {
                packet.setShort(2, packet.getShort(2) + 1)
                        .setInt(4, packet.getInt(4) + 160)
                        .setBytes(12, sound, at, 160);
                callers.get(0).audio.receive(packet);
                time.advance(20);
            }
        });

        assertThat(bench.patch().onAir()).isNotNull();
        assertThat(allocated).isZero();
    }
}
